import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdit, canHoldData } from '../../src/data/apply-edit.js';
import { decodeResource } from '../../src/data/codecs/decode-resource.js';
import { documentOf } from '../../src/data/codecs/document-of.js';
import { diff } from '../../src/data/diff.js';
import { subtreeFilter } from '../../src/data/filters/subtree-filter.js';
import { xpathFilter } from '../../src/data/filters/xpath-filter.js';
import { parseResourcePath } from '../../src/data/resource-path.js';
import { setRules } from '../access/nacm/harness.js';
import { jsonOf, treeOf } from '../support/data.js';
import { labSchema as schema } from '../support/lab.js';
import { LAB_URL, openSite } from '../support/site.js';
import { editsOf, SN, subscribe, YP } from './harness.js';

const name = fc.constantFrom('a', 'b', 'c', 'd');
const place = fc.constantFrom('first', 'last');
const filter = fc.constantFrom(
  '/lab:lab',
  '/lab:lab/dns',
  "/lab:lab/dns[. != 'b']",
  '/lab:lab/port[mtu > 80]',
  "/lab:lab/port[name = 'a']",
  "/lab:lab/port[name = 'a' or name = 'b']/fibre",
  '/lab:lab/port/description | /lab:lab/port/status',
  '/lab:lab/rule/log',
  '/lab:lab/rule[1]',
  "/lab:lab/rule[from = 'c']",
  '/lab:lab/port[name = /lab:lab/site]',
  '//lab:wavelength',
  { 'lab:lab': { port: [{ mtu: 99, description: {} }] } },
  { 'lab:lab': { rule: {}, site: {} } },
);
const rule = fc.constantFrom(
  "deny read /lab:lab/port[name='a']",
  'deny read /lab:lab/port/mtu',
  "deny read /lab:lab/dns[.='a']",
  "deny read /lab:lab/rule[from='b']",
  'deny read /lab:lab/site',
  'deny read /lab:lab',
);
const portFields = fc.constantFrom({}, { mtu: 99, description: 'x' }, { copper: [null] }, { fibre: { wavelength: 1 } });
const edit = fc.oneof(
  fc.tuple(name, place).map(([dns, where]) => ['PUT', `/dns=${dns}?insert=${where}`, { 'lab:dns': [dns] }]),
  fc
    .tuple(name, place, fc.constantFrom({}, { log: true }, { log: false }))
    .map(([from, where, rest]) => [
      'PUT',
      `/rule=${from},1?insert=${where}`,
      { 'lab:rule': [{ from, to: 1, ...rest }] },
    ]),
  fc.tuple(name, portFields).map(([key, rest]) => ['PUT', `/port=${key}`, { 'lab:port': [{ name: key, ...rest }] }]),
  name.map((site) => ['PUT', '/site', { 'lab:site': site }]),
  fc
    .tuple(name, fc.constantFrom('dns=$', 'port=$', 'rule=$,1'))
    .map(([key, path]) => ['DELETE', `/${path.replace('$', key)}`]),
);
const step = fc.oneof(
  { weight: 12, arbitrary: fc.record({ edit }) },
  { weight: 1, arbitrary: fc.constant({ edit: ['DELETE', ''] }) },
  { weight: 2, arbitrary: fc.record({ state: fc.tuple(name, fc.constantFrom('up', 'down', undefined)) }) },
  { weight: 2, arbitrary: fc.record({ rules: fc.uniqueArray(rule, { maxLength: 2 }) }) },
  { weight: 1, arbitrary: fc.record({ who: fc.nat(2), modify: filter }) },
  { weight: 3, arbitrary: fc.record({ who: fc.nat(2), read: fc.integer({ min: 1, max: 4 }) }) },
  { weight: 2, arbitrary: fc.record({ wait: fc.constantFrom(400, 1000) }) },
);
const subscriber = fc.record({
  user: fc.constantFrom('eve', 'eve', 'admin'),
  datastore: fc.constantFrom('running', 'operational'),
  filter,
  dampening: fc.constantFrom(0, 100),
});

it('a client that applies the patches ends equal to a filtered GET, whatever happens on the way', async () => {
  const site = await openSite({ start: null, limits: { queueBytes: 900, suspensionMs: 2 ** 30 } });
  const heard = new Map();
  const hear = (what) => heard.set(what, (heard.get(what) ?? 0) + 1);

  async function act({ edit, state, rules, wait, who, modify, read }, clients) {
    if (edit) await site.send(edit[0], LAB_URL + edit[1], edit[2]);
    if (state) await updateStatus(site, ...state);
    if (rules) await setRules(site, rules);
    if (wait) await site.clock.advance(wait);
    if (modify) await clients[who].modify(modify);
    if (read) await clients[who].read(read);
  }

  const property = fc.asyncProperty(
    fc.tuple(subscriber, subscriber),
    fc.array(step, { minLength: 10, maxLength: 40, size: 'max' }),
    async ([one, other], steps) => {
      // Two have the same terms, and so share their work, though they read at different times.
      const clients = await Promise.all([one, one, other].map((terms) => openClient(site, terms, hear)));
      for (const each of steps) await act(each, clients);
      for (const client of clients) await client.read();
      await site.clock.advance(1000);
      for (const client of clients) await client.finish();
    },
  );
  await fc.assert(property, { seed: Number(process.env.FIRST_SEED ?? 1), numRuns: Number(process.env.SEEDS ?? 60) });
  const kinds = ['create', 'delete', 'insert', 'move', 'replace', 'subscription-suspended', 'subscription-modified'];
  expect(kinds.filter((kind) => !(heard.get(kind) > 3))).toEqual([]);
}, 60_000);

function updateStatus(site, key, status) {
  const change = status ? { operation: 'merge', value: { 'lab:status': status } } : { operation: 'remove' };
  return site.rpc('yangway:update-state', { target: `/lab:lab/port=${key}/status`, ...change });
}

async function openClient(site, { user, datastore, dampening, filter: first }, hear) {
  const client = site.as(user);
  const identity = `ietf-datastores:${datastore}`;
  const selecting = (it) => ({
    [`${YP}:datastore`]: identity,
    [`${YP}:datastore-${typeof it === 'string' ? 'xpath' : 'subtree'}-filter`]: it,
  });
  const { id, take } = await subscribe(client, {
    ...selecting(first),
    [`${YP}:on-change`]: { 'dampening-period': dampening },
  });
  let written = first;
  let copy = treeOf(schema, {});
  let patchId = 0;

  async function read(most) {
    for (const event of await take(most)) {
      hear(event.name);
      if (event.name === 'push-update') copy = treeOf(schema, event['datastore-contents']);
      if (event.name !== 'push-change-update') continue;
      expect(event['datastore-changes']['yang-patch']['patch-id']).toBe(String(patchId++));
      for (const { operation } of editsOf(event)) hear(operation);
      copy = editsOf(event).reduce(applyPushedEdit, copy);
    }
  }

  return {
    read,
    async modify(next) {
      written = next;
      expect((await client.rpc(`${SN}:modify-subscription`, { id, ...selecting(next) })).status).toBe(200);
    },
    async finish() {
      await read();
      const { json, error } = await client.get(`/restconf/ds/${identity}/lab:lab`);
      const compiled =
        typeof written === 'string' ? xpathFilter(written, schema) : subtreeFilter(documentOf(written), schema);
      const expected = compiled.select(treeOf(schema, error ? {} : json));
      expect(diff(copy, expected).length, JSON.stringify([jsonOf(copy), jsonOf(expected)])).toBe(0);
      await client.rpc(`${SN}:delete-subscription`, { id });
    },
  };
}

/** As RFC 8641 §3.5.2 has it, a receiver takes the creation of what it has, and the deletion of what it has not. */
function applyPushedEdit(root, { operation, target, value, where, point }) {
  const path = parseResourcePath(target, schema);
  if (operation === 'delete')
    return canHoldData(root, path.slice(0, -1)) ? applyEdit(root, { operation: 'remove', path }) : root;
  expect(canHoldData(root, path.slice(0, -1)), `${target} has no parent`).toBe(true);
  const node = value && decodeResource(documentOf(value), path, { schema });
  const position = where && { where, ...(point && { point: parseResourcePath(point, schema).at(-1).key }) };
  return applyEdit(root, { operation: operation === 'move' ? 'move' : 'replace', path, node, position });
}
