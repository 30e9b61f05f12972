import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../src/client/mirroring/apply-edits.js';
import { gatewaySchemaOf } from '../support/lab.js';
import { openSite } from '../support/site.js';
import { eventually, follow } from './follow.js';
import { clientAt, fetchOf } from './site-client.js';

const schema = gatewaySchemaOf(
  `module m {
    yang-version 1.1; namespace "urn:m"; prefix m;
    import ietf-yang-metadata { prefix md; }
    md:annotation note { type string; }
    identity colour; identity red { base colour; } identity blue { base colour; }
    container top {
      leaf __proto__ { type string; }
      container constructor { leaf on { type empty; } container lamp { presence on; container bulb { leaf watts { type uint8; } } } }
      leaf-list tag { type string; ordered-by user; }
      list rule {
        key "from to"; ordered-by user;
        leaf log { type boolean; }
        leaf to { type union { type uint8; type boolean; type empty; } }
        leaf from { type string; }
        list hop { key colour; leaf cost { type decimal64 { fraction-digits 2; } } leaf colour { type identityref { base colour; } } }
      }
      anydata extra;
      list sample { config false; leaf value { type uint8; } }
      leaf-list seen { config false; type uint8; ordered-by system; }
    }
  }`,
  'module more { namespace "urn:more"; prefix more; import m { prefix m; } augment "/m:top/m:rule" { leaf size { type uint8; } } }',
);

const text = fc.constantFrom('a', 'b', '', 'a,b', '/=%', 'é ☃', '__proto__');
const note = fc.record({ 'm:note': text });
const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys });
const hop = some({ colour: fc.constantFrom('m:red', 'm:blue'), cost: fc.constantFrom('1.5', '2.0') }, ['colour']);
const rule = some(
  {
    from: fc.constantFrom('a', 'a,b', ''),
    to: fc.constantFrom(0, true, [null]),
    log: fc.boolean(),
    hop: fc.uniqueArray(hop, { selector: ({ colour }) => colour, maxLength: 2 }),
    'more:size': fc.nat(1),
    '@': note,
  },
  ['from', 'to'],
);
const tags = fc
  .uniqueArray(fc.tuple(text, fc.option(note, { freq: 2 })), { selector: ([tag]) => tag, maxLength: 6 })
  .map((pairs) =>
    pairs.length === 0 ? {} : { tag: pairs.map(([tag]) => tag), '@tag': pairs.map(([, each]) => each) },
  );
const leaf = fc.constantFrom('{}', '{"__proto__": "x"}', '{"__proto__": "y", "@__proto__": {"m:note": "n"}}');
const configuration = fc
  .tuple(
    leaf.map(JSON.parse),
    tags,
    some({
      constructor: some({
        on: fc.constant([null]),
        lamp: some({ bulb: some({ watts: fc.nat(1), '@': note }, ['watts']) }),
      }),
      rule: fc.uniqueArray(rule, { selector: ({ from, to }) => `${from} ${to}`, maxLength: 6 }),
      extra: some({ a: fc.nat(1), b: fc.array(text, { minLength: 1, maxLength: 2 }) }),
    }),
  )
  .map(([one, two, three]) => ({ ...one, ...two, ...three }));
const state = some({ sample: fc.array(fc.record({ value: fc.nat(1) })), seen: fc.array(fc.nat(3), { maxLength: 3 }) });

/** A GET and a patch owe each other no order where the system chooses it. */
function normal(data) {
  return JSON.parse(JSON.stringify(data), (name, value) =>
    name === 'hop' || name === 'seen' ? value.map((each) => JSON.stringify(each, ['colour', 'cost'])).sort() : value,
  );
}

describe('a mirror', () => {
  it.each([0, 1000])('equals a GET after any edits, with a dampening of %i ms', async (dampeningMs) => {
    const site = await openSite({ schema, start: null });
    const client = clientAt(site);
    const selection = { datastore: 'operational', filter: '/m:top', dampeningMs };
    const { items, statuses } = follow((options) => client.mirror(selection, options));
    await eventually(() => expect(items).toEqual([{}]));
    const kept = [];
    const rounds = fc.array(fc.tuple(configuration, state), { minLength: 1, maxLength: 3 });
    for (const round of fc.sample(rounds, { seed: 8 + dampeningMs, numRuns: Number(process.env.ROUNDS ?? 40) })) {
      for (const [top, value] of round) {
        await client.put('/m:top', { 'm:top': top });
        await client.invoke('yangway:update-state', {
          target: '/m:top',
          operation: 'replace',
          value: { 'm:top': value },
        });
      }
      await site.clock.advance(dampeningMs);
      const { json = {} } = await site.get('/restconf/data/m:top');
      await eventually(() => expect(normal(items.at(-1))).toEqual(json['m:top'] === undefined ? {} : normal(json)));
      kept.push([items.at(-1), JSON.stringify(items.at(-1))]);
    }
    expect(kept.filter(([snapshot, text]) => JSON.stringify(snapshot) !== text)).toEqual([]);
    expect(statuses).toEqual(['connecting', 'open']);
  });

  it('shares what did not change', async () => {
    const client = clientAt(await openSite());
    const { items } = follow((options) => client.mirror({ datastore: 'running', filter: '/lab:lab' }, options));
    await eventually(() => expect(items).toHaveLength(1));
    await client.put('/lab:lab/port=p2/mtu', { mtu: 9000 });
    await eventually(() => expect(items).toHaveLength(2));
    const [before, after] = items.map((item) => item['lab:lab']);
    expect([before.port[1], after.port[1]]).toEqual([{ name: 'p2' }, { name: 'p2', mtu: 9000 }]);
    expect(after.port[0]).toBe(before.port[0]);
    expect(after.dns).toBe(before.dns);
  });

  it('says that it is behind while the gateway suspends it', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    const statuses = [];
    const onStatus = (status, error) => statuses.push(error?.appTag ?? status);
    const loop = clientAt(site).mirror({ datastore: 'running', filter: '/lab:lab/site' }, { onStatus });
    for await (const data of loop) {
      if (data['lab:lab'].site === 'three') break;
      if (data['lab:lab'].site !== 'here') continue;
      for (const name of ['one', 'two', 'three']) await site.put('/restconf/data/lab:lab/site', { site: name });
    }
    expect(statuses).toEqual(['connecting', 'open', 'ietf-subscribed-notifications:unsupportable-volume', 'open']);
  });

  it('starts afresh if it cannot learn whether an emptied container stays', async () => {
    const site = await openSite();
    const fetch = (url, request) =>
      url.includes('schema.json') ? Promise.reject(new Error('cut')) : fetchOf(site)(url, request);
    const selection = { datastore: 'running', filter: '/lab:lab/site' };
    const { items, statuses } = follow((options) => clientAt(site, fetch).mirror(selection, options));
    await eventually(() => expect(items).toHaveLength(1));
    await site.delete('/restconf/data/lab:lab/site');
    await eventually(() => expect(items).toEqual([{ 'lab:lab': { site: 'here' } }, {}]));
    expect(statuses).toEqual(['connecting', 'open', 'reconnecting', 'open']);
  });

  it('refuses an update that does not fit, rather than go wrong in silence', async () => {
    const edit = { operation: 'replace', target: '/m:top/rule=a,1/log', value: { 'm:log': true } };
    await expect(applyEdits({ 'm:top': {} }, [edit])).rejects.toThrow('does not fit');
  });
});
