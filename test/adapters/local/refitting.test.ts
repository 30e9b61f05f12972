import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODULES_KEY } from '../../../src/adapters/local/refitting/refit-store.js';
import { removeMisfits } from '../../../src/adapters/local/refitting/remove-misfits.js';
import { surveyStore } from '../../../src/adapters/local/refitting/survey-store.js';
import { branchNode } from '../../../src/data/node.js';
import { arbitraryData } from '../../support/arbitrary-data.js';
import { jsonOf } from '../../support/data.js';
import { gatewaySchemaOf, LAB, labSchema } from '../../support/lab.js';
import { moduleOf } from '../../support/schema.js';
import { caller, edit, editOf, read } from '../adapter-contract.js';
import { newStore, recordsOf } from './harness.js';

// No adapter here is closed unless the test says so, so each later start is one after a crash.

const stampsOf = (node) => [node.stamp, (node.children ?? node.entries?.values() ?? []).map(stampsOf)];
const wholeOf = ({ running }) => [jsonOf(running.durable.root), stampsOf(running.durable.root)];
const merge = (lab) => ['merge', '/lab:lab', { 'lab:lab': lab }];
const survey = (storage, schema) => surveyStore({ storage, schema, initial: branchNode(schema.root, []) });

const NEWER = gatewaySchemaOf(
  LAB.replace('leaf site { type string; }', '')
    .replace('68..9216', '68..1500')
    .replace('md:annotation note { type string; }', '')
    .replace(/container fibre \{.*/, '')
    .replace('leaf to { type uint8; }', 'leaf to { type uint8 { range "0..9"; } }'),
);

async function remove(storage, schema) {
  const found = await survey(storage, schema);
  const paths = found.misfits.map(({ path }) => path);
  await removeMisfits(storage, found, 0);
  return paths;
}

describe('read without modules', () => {
  const includes = (node) => node.module.name === 'lab' && node.name !== 'uplink';
  const tree = arbitraryData(labSchema, { configOnly: true, annotated: true, includes });
  const steps = fc.array(fc.tuple(fc.constantFrom('merge', 'replace'), tree), { minLength: 1, maxLength: 3 });
  async function take(adapter, edits) {
    for (const [operation, node] of edits) await adapter.edit({ caller, edits: [{ operation, path: [], node }] });
  }

  it('the commits give the data and stamps that they give with them', async () => {
    const { open, storage } = await newStore();
    let adapter = await open();
    const property = fc.asyncProperty(steps, async (edits) => {
      await take(adapter, edits);
      const before = wholeOf(adapter);
      await storage.keyValue.delete(MODULES_KEY);
      adapter = await open();
      expect(wholeOf(adapter)).toEqual(before);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('any data fits once its misfits are removed, and undoing that gives it all back', async () => {
    const { open, storage } = await newStore();
    let adapter = await open();
    let removals = 0;
    const property = fc.asyncProperty(steps, async (edits) => {
      await take(adapter, edits);
      const { root, sequence } = adapter.running.durable;
      removals += (await remove(storage, NEWER)).length;
      await open(NEWER);
      adapter = await open();
      expect(jsonOf(await adapter.log.rootAt(adapter.running.durable, sequence))).toEqual(jsonOf(root));
    });
    await fc.assert(property, { seed: 2, numRuns: 15 });
    expect(removals).toBeGreaterThan(15);
  });
});

describe('a start with other modules', () => {
  it('does not mind data that was deleted before the crash', async () => {
    const { open } = await newStore();
    const first = await open();
    await edit(first, merge({ site: 'here', port: [{ name: 'a/b,c', mtu: 9000, fibre: { wavelength: 1 } }] }));
    await first.close();
    const [second, port] = [await open(), '/lab:lab/port=a%2Fb%2Cc'];
    await edit(second, merge({ dns: ['a', 'b'], rule: [{ from: 'x', to: 99 }] }));
    await edit(
      second,
      ['delete', '/lab:lab/site'],
      ['delete', `${port}/fibre/wavelength`],
      ['delete', '/lab:lab/rule=x,99'],
    );
    await edit(
      second,
      ['merge', `${port}/mtu`, { 'lab:mtu': 100 }],
      ['move', '/lab:lab/dns=b', undefined, { where: 'first' }],
    );
    expect(await read(await open(NEWER), '/lab:lab')).toEqual({
      'lab:lab': { dns: ['b', 'a'], port: [{ name: 'a/b,c', mtu: 100 }] },
    });
  });

  it('names every node that does not fit, with a count, and writes nothing', async () => {
    const { open, storage } = await newStore();
    const port = [1, 2, 3].map((number) => ({ name: `p${number}`, mtu: number * 1000 }));
    await edit(await open(), merge({ site: 'here', port, rule: [{ from: 'x', to: 99 }] }));
    const stored = async () => [await storage.keyValue.get(MODULES_KEY), await recordsOf(storage, 'running/snapshots')];
    const before = await stored();
    const { message } = await open(NEWER).catch((error) => error);
    expect(message.match(/^At .*?: /gm)).toEqual([
      'At /lab:lab/site: ',
      'At /lab:lab/port=p2/mtu, and 1 more like it: ',
      'At /lab:lab/rule=x,99: ',
    ]);
    expect(await stored()).toEqual(before);
  });

  it('names at most 50', async () => {
    const names = Array.from({ length: 60 }, (_, index) => `n${index}`);
    const { open } = await newStore();
    const schema = gatewaySchemaOf(moduleOf('m', names.map((name) => `leaf ${name} { type string; }`).join(' ')));
    await edit(await open(schema), ...names.map((name) => ['merge', `/m:${name}`, { [`m:${name}`]: 'x' }]));
    await expect(open()).rejects.toThrow(/At \/m:n49: .*\nThe same goes for 10 more/);
  });

  it('lets no entry take the place of another whose key has become the same', async () => {
    const listOf = (type) => gatewaySchemaOf(moduleOf('m', `list e { key id; leaf id { type ${type}; } }`));
    const [{ open, storage }, numbers] = [await newStore(), listOf('int8')];
    await edit(await open(listOf('string')), ['merge', '/m:e', { 'm:e': [{ id: '07' }, { id: '7' }, { id: '08' }] }]);
    await expect(open(numbers)).rejects.toThrow('At /m:e=7: Its keys have changed: an earlier entry has the same.');
    await remove(storage, numbers);
    await edit(await open(numbers), ['delete', '/m:e=8']);
    expect(await read(await open(numbers), '/m:e')).toEqual({ 'm:e': [{ id: 7 }] });
  });

  it('removes only the entries that lack a new key', async () => {
    const { open, storage } = await newStore();
    const rule = [
      { from: 'x', to: 1, log: true },
      { from: 'x', to: 2 },
    ];
    await edit(await open(), merge({ rule }));
    const schema = gatewaySchemaOf(LAB.replace('key "from to"', 'key log'));
    expect(await remove(storage, schema)).toEqual(['/lab:lab/rule=x,2']);
    expect(await read(await open(schema), '/lab:lab/rule')).toEqual({ 'lab:rule': [rule[0]] });
  });
});

describe('a value that is secret', () => {
  it.each([
    ['leaf', 'hunter2', 'At /m:word: The value is not an integer.'],
    ['leaf-list', ['hunter2', 'hunter3'], 'At /m:word=(secret), and 1 more like it: The value is not an integer.'],
  ])('is not quoted when its %s no longer fits', async (kind, value, line) => {
    const schemaWith = (type) =>
      gatewaySchemaOf(
        moduleOf('m', `import ietf-netconf-acm { prefix nacm; } ${kind} word { nacm:default-deny-all; type ${type}; }`),
      );
    const { open, storage } = await newStore();
    await edit(await open(schemaWith('string')), ['merge', '/m:word', { 'm:word': value }]);
    const numbers = schemaWith('int8');
    const { message } = await open(numbers).catch((error) => error);
    expect(message.match(/^At .*/gm)).toEqual([line]);
    await remove(storage, numbers);
    expect(await read(await open(numbers), '/m:word')).toBeUndefined();
  });
});

describe('the past of a list whose key has changed', () => {
  const keyedBy = (key) =>
    gatewaySchemaOf(
      moduleOf(
        'm',
        `list e { key ${key}; ordered-by user; ${[...'abv'].map((name) => `leaf ${name} { type string; }`).join(' ')} }`,
      ),
    );
  const [before, after] = [keyedBy('a'), keyedBy('b')];
  const entries = (...added) => ['merge', '/m:e', { 'm:e': added }];

  it.each([
    ['a new entry', entries({ a: '3', b: 'z' })],
    ['a new leaf', entries({ a: '2', v: 'new' })],
    ['a changed leaf', entries({ a: '1', v: 'new' })],
    ['a move', ['move', '/m:e=2', undefined, { where: 'first' }]],
  ])('cannot be reached across %s', async (_name, step) => {
    const { open } = await newStore();
    const old = await open(before);
    await edit(old, entries({ a: '1', b: 'x', v: 'old' }, { a: '2', b: 'y' }));
    await edit(old, step);
    const { log, running } = await open(after);
    await expect(log.rootAt(running.durable, 1)).rejects.toMatchObject({ status: 400 });
  });
});

describe('a commit that waits to be confirmed', () => {
  const tryOut = (adapter, step) => adapter.edit({ caller, edits: [editOf(adapter, step)], confirmWithinMs: 60_000 });

  it('goes on waiting if it can still be undone', async () => {
    const { open } = await newStore();
    await tryOut(await open(), merge({ dns: ['a'] }));
    expect((await open(NEWER)).running.durable.pending).toMatchObject({ base: 0 });
  });

  it('is undone before the removal, if what it would bring back does not fit', async () => {
    const { open, storage } = await newStore();
    const adapter = await open();
    await edit(adapter, merge({ site: 'here', port: [{ name: 'p1', description: 'old' }] }));
    await tryOut(adapter, ['delete', '/lab:lab']);
    await tryOut(adapter, merge({ port: [{ name: 'p1' }] }));
    await expect(open(NEWER)).rejects.toThrow(/waits to be confirmed.*\nAt \/lab:lab\/site/);
    await remove(storage, NEWER);
    const after = await open(NEWER);
    expect(await read(after, '/lab:lab')).toEqual({ 'lab:lab': { port: [{ name: 'p1', description: 'old' }] } });
    expect(after.running.durable.pending).toBeUndefined();
  });
});
