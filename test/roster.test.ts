import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Roster } from '../src/roster.js';

it('holds what a Set would, however often an item is taken out', () => {
  const holds = fc.property(fc.array(fc.option(fc.nat(12)), { maxLength: 60, size: 'max' }), (steps) => {
    const [roster, set, exits] = [new Roster(), new Set(), []];
    for (const leaver of steps.map((step) => (step === null || step >= exits.length ? undefined : step))) {
      if (leaver === undefined) {
        set.add(exits.length);
        exits.push(roster.add(exits.length));
      } else {
        set.delete(leaver);
        exits[leaver]();
      }
      expect([roster.items(), roster.size, roster.oldest]).toEqual([[...set], set.size, [...set][0]]);
    }
  });
  fc.assert(holds, { seed: 1 });
});
