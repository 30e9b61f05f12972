import { describe, expect, it } from 'vitest';
import { documentOf } from '../../../src/data/codecs/document-of.js';
import { diff } from '../../../src/data/diff.js';
import { InterestIndex } from '../../../src/data/filters/interest-index.js';
import { subtreeFilter } from '../../../src/data/filters/subtree-filter.js';
import { xpathFilter } from '../../../src/data/filters/xpath-filter.js';
import { narrowChanges } from '../../../src/data/narrow-changes.js';
import { seededData } from '../../support/arbitrary-data.js';
import { Dice } from '../../support/arbitrary-value.js';
import { jsonOf } from '../../support/data.js';
import { schemaOf } from '../../support/schema.js';
import { randomEdits, seeds } from '../validation/random-edit.js';
import { randomModel } from '../validation/random-model.js';

function randomSubtree(parent, dice) {
  const members = (parent.dataChildren ?? []).filter(() => dice.chance(0.45));
  const contentOf = (node) => ('valueTypes' in node && dice.chance(0.4) ? dice.below(3) : randomSubtree(node, dice));
  const itemsOf = (node) => Array.from({ length: dice.pick([1, 1, 2]) }, () => contentOf(node));
  return Object.fromEntries(members.map((node) => [`m:${node.name}`, itemsOf(node)]));
}

const KINDS = {
  XPath({ root, expressions }, schema, dice) {
    const path = expressions.path(root);
    const text = dice.chance(0.7) ? path : `(${path})[current()[${expressions.test(root)}]]`;
    return { text, filter: xpathFilter(text, schema) };
  },
  subtree(_, schema, dice) {
    const json = randomSubtree(schema.root, dice);
    return { text: JSON.stringify(json), filter: subtreeFilter(documentOf(json), schema) };
  },
};

describe('canBeAffectedBy', () => {
  it.each(Object.keys(KINDS))('never says no to a change that alters the selection (%s)', (kind) => {
    const seen = { altered: 0, spared: 0 };
    for (const seed of seeds(80)) {
      const dice = new Dice(seed);
      const model = randomModel(dice);
      const schema = schemaOf(model.text);
      const filters = Array.from({ length: 8 }, () => KINDS[kind](model, schema, dice));
      const nextEdit = randomEdits(schema, dice);
      let before = seededData(schema, seed, { leaves: 60 });
      for (let count = 0; count < 30; count += 1) {
        const after = nextEdit(before);
        const changes = narrowChanges(diff(before, after));
        for (const { text, filter } of changes.length === 0 ? [] : filters) {
          const isAltered = diff(filter.select(before), filter.select(after)).length > 0;
          const isSpared = !changes.some(({ path }) => filter.canBeAffectedBy(path));
          if (isAltered && isSpared) {
            const trees = [before, after].map((root) => JSON.stringify(jsonOf(root)));
            expect.fail([`Seed ${seed}`, model.text, text, ...trees].join('\n'));
          }
          seen.altered += Number(isAltered);
          seen.spared += Number(isSpared);
        }
        before = after;
      }
    }
    expect(seen.altered).toBeGreaterThan(500);
    expect(seen.spared).toBeGreaterThan(500);
  });
});

describe('InterestIndex', () => {
  it.each(Object.keys(KINDS))('finds the filters that canBeAffectedBy does, as they come and go (%s)', (kind) => {
    let spared = 0;
    let needless = 0;
    for (const seed of seeds(40)) {
      const dice = new Dice(seed);
      const model = randomModel(dice);
      const schema = schemaOf(model.text);
      const filters = Array.from({ length: 12 }, () => KINDS[kind](model, schema, dice));
      const index = new InterestIndex();
      const filed = new Map();
      const nextEdit = randomEdits(schema, dice);
      let before = seededData(schema, seed, { leaves: 60 });
      for (let count = 0; count < 30; count += 1) {
        const picked = dice.pick(filters);
        if (filed.has(picked) && dice.chance(0.4)) {
          filed.get(picked)();
          filed.delete(picked);
        } else if (!filed.has(picked)) filed.set(picked, index.add(picked, picked.filter.interests));
        const after = nextEdit(before);
        const paths = narrowChanges(diff(before, after)).map(({ path }) => path);
        const expected = [...filed.keys()].filter(({ filter }) => paths.some(filter.canBeAffectedBy));
        const found = index.touchedBy(paths);
        const wrong = [...expected.filter((it) => !found.has(it)), ...[...found].filter((it) => !filed.has(it))];
        expect(wrong, `Seed ${seed}`).toEqual([]);
        spared += filed.size - found.size;
        needless += found.size - expected.length;
        before = after;
      }
    }
    // Of two tests on one key, the index goes by the first.
    expect([spared > 500, needless < spared / 50]).toEqual([true, true]);
  });
});
