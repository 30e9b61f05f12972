import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arbitraryData } from '../../support/arbitrary-data.js';
import { jsonOf } from '../../support/data.js';
import { gatewaySchemaOf, LAB, labSchema } from '../../support/lab.js';
import { moduleOf } from '../../support/schema.js';
import { addPort, caller, describeAdapterContract, edit, read, setSite } from '../adapter-contract.js';
import { newStore, withFault } from './harness.js';

describeAdapterContract('The local adapter', async () => (await newStore()).open());

const rootOf = (adapter) => adapter.read({ caller, datastore: 'running', path: [] });
const stampsOf = (node) => [node.stamp, (node.children ?? node.entries?.values() ?? []).map(stampsOf)];

describe('after a restart', () => {
  it('has the same data and stamps, whether it crashed or closed', async () => {
    const { open, clock } = await newStore();
    let adapter = await open();
    const includes = (node) => node.module.name === 'lab' && node.name !== 'uplink';
    const tree = arbitraryData(labSchema, { configOnly: true, annotated: true, includes });
    const step = fc.tuple(fc.constantFrom('merge', 'replace'), tree);
    const property = fc.asyncProperty(fc.array(step, { maxLength: 3 }), fc.boolean(), async (steps, closes) => {
      for (const [operation, node] of steps) {
        await adapter.edit({ caller, edits: [{ operation, path: [], node }] });
        await clock.advance(1);
      }
      const before = await rootOf(adapter);
      if (closes) await adapter.close();
      adapter = await open();
      const after = await rootOf(adapter);
      expect([jsonOf(after), stampsOf(after)]).toEqual([jsonOf(before), stampsOf(before)]);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('keeps the order that the user gave', async () => {
    const { open } = await newStore();
    const adapter = await open();
    await edit(adapter, ['merge', '/lab:lab', { 'lab:lab': { dns: ['a', 'b', 'c'] } }]);
    await edit(adapter, ['move', '/lab:lab/dns=c', undefined, { where: 'first' }]);
    await edit(adapter, ['create', '/lab:lab/dns=d', { 'lab:dns': ['d'] }, { where: 'before', point: 'b' }]);
    expect(await read(await open(), '/lab:lab/dns')).toEqual({ 'lab:dns': ['c', 'a', 'd', 'b'] });
  });

  it('tells apart keys that differ only in which member of a union has them', async () => {
    const key = 'leaf id { type union { type decimal64 { fraction-digits 1; } type int8; type string; } }';
    const schema = gatewaySchemaOf(
      moduleOf('m', `list e { key id; ordered-by user; ${key} leaf text { type string; } }`),
    );
    const { open } = await newStore();
    const adapter = await open(schema);
    await edit(adapter, ['merge', '/m:e', { 'm:e': [{ id: 7 }, { id: '7.0' }, { id: '7.00x' }] }]);
    await edit(adapter, ['merge', '/m:e=7/text', { 'm:text': 'whole' }]);
    await edit(adapter, ['move', '/m:e=7.00x', undefined, { where: 'after', point: '7' }]);
    expect(await read(await open(schema), '/m:e')).toEqual({
      'm:e': [{ id: 7, text: 'whole' }, { id: '7.00x' }, { id: '7.0' }],
    });
  });

  it('keeps a string key that looks like a number', async () => {
    const schema = gatewaySchemaOf(moduleOf('m', 'leaf-list e { type union { type int8; type string; } }'));
    const { open } = await newStore();
    const adapter = await open(schema);
    await edit(adapter, ['merge', '/m:e', { 'm:e': ['007', 7, '+7'] }]);
    await edit(adapter, ['delete', '/m:e=007']);
    expect(await read(await open(schema), '/m:e')).toEqual({ 'm:e': [7, '+7'] });
  });

  it('knows which member of a union has a value', async () => {
    const type = 'type union { type leafref { path "/name"; } type identityref { base kind; } }';
    const schema = gatewaySchemaOf(
      moduleOf('m', `identity kind; identity red { base kind; } leaf-list name { type string; } leaf a { ${type} }`),
    );
    const { open } = await newStore();
    await edit(await open(schema), ['merge', '/m:a', { 'm:a': 'm:red' }]);
    const { children } = await rootOf(await open(schema));
    expect(children.map((leaf) => leaf.type.kind)).toEqual(['identityref']);
  });

  it('refuses a store with a commit missing', async () => {
    const { open, storage } = await newStore();
    const adapter = await open();
    await edit(adapter, addPort('p1'));
    await edit(adapter, addPort('p2'));
    await storage.log('running/commits').trim(2);
    await expect(open()).rejects.toThrow('Commit 1 is missing');
  });
});

describe('with changed modules', () => {
  const changed = (from, to) => gatewaySchemaOf(LAB.replace(from, to));

  async function storeWithPort() {
    const store = await newStore();
    const adapter = await store.open();
    await edit(adapter, ['merge', '/lab:lab', { 'lab:lab': { site: 'here', port: [{ name: 'p1', mtu: 9000 }] } }]);
    await adapter.close();
    return store;
  }

  it.each([
    ['leaf site { type string; }', '', 'At /lab:lab/site: There is no node "site"'],
    ['68..9216', '68..1500', 'At /lab:lab/port=p1/mtu: '],
    ['leaf site {', 'leaf-list site {', 'another kind of node'],
    ['leaf site {', 'leaf site { config false;', 'no longer configuration'],
    ['key name;', 'key "name description";', 'Its keys have changed'],
  ])('refuses to lose data where %j became %j', async (from, to, message) => {
    const { open } = await storeWithPort();
    await expect(open(changed(from, to))).rejects.toThrow(message);
    expect(await read(await open(), '/lab:lab/port=p1/mtu')).toEqual({ 'lab:mtu': 9000 });
  });

  it('takes data that still fits', async () => {
    const { open } = await storeWithPort();
    const adapter = await open(changed('type uint16 { range "68..9216"; }', 'type string;'));
    expect(await read(adapter, '/lab:lab/port=p1/mtu')).toEqual({ 'lab:mtu': '9000' });
  });

  it('serves data that breaks a new constraint, and takes only an edit that mends it', async () => {
    const { open, logs } = await storeWithPort();
    const adapter = await open(changed('leaf description {', 'leaf description { mandatory true;'));
    expect(logs.map(({ msg }) => msg)).toEqual([expect.stringContaining('the next edit must mend it')]);
    await expect(edit(adapter, setSite('there'))).rejects.toThrow('description');
    await edit(adapter, ['merge', '/lab:lab/port=p1/description', { 'lab:description': 'mended' }]);
    await edit(adapter, setSite('there'));
    expect(await read(adapter, '/lab:lab/site')).toEqual({ 'lab:site': 'there' });
  });
});

describe('snapshots', () => {
  const grow = async (adapter) => {
    for (const letter of 'abcde') await edit(adapter, setSite(letter.repeat(300_000)));
  };

  it('are written once the commits outweigh them', async () => {
    const { open, storage } = await newStore();
    await grow(await open());
    await expect.poll(() => storage.keyValue.get('running/snapshot')).toBeDefined();
    expect(await read(await open(), '/lab:lab/site')).toEqual({ 'lab:site': 'e'.repeat(300_000) });
  });

  it('lose nothing when they cannot be written', async () => {
    const { open, storage, logs } = await newStore();
    const { fault, faulty } = withFault(storage, 'running/snapshots');
    fault.isOn = true;
    const adapter = await open(labSchema, faulty);
    await grow(adapter);
    await adapter.close();
    expect(logs[0].msg).toContain('Could not write a snapshot');
    expect(await read(await open(), '/lab:lab/site')).toEqual({ 'lab:site': 'e'.repeat(300_000) });
  });
});

describe('a commit that cannot be stored', () => {
  it('is never seen, takes those built on it along, and leaves the store usable', async () => {
    const { open, storage } = await newStore();
    const { fault, faulty } = withFault(storage, 'running/commits');
    const adapter = await open(labSchema, faulty);
    const heard = [];
    adapter.watch({ onCommit: (commit) => heard.push(commit) });
    fault.isOnce = true;
    const first = edit(adapter, addPort('p1'));
    const second = edit(adapter, ['merge', '/lab:lab/uplink', { 'lab:uplink': 'p1' }]);
    const outcomes = await Promise.allSettled([first, second]);
    expect([outcomes.map(({ status }) => status), heard]).toEqual([['rejected', 'rejected'], []]);

    await edit(adapter, addPort('p2'));
    const expected = { 'lab:lab': { port: [{ name: 'p2' }] } };
    expect([await read(adapter, '/lab:lab'), await read(await open(), '/lab:lab')]).toEqual([expected, expected]);
  });

  it('is not read while it waits for the disk', async () => {
    const adapter = await (await newStore()).open();
    const writing = edit(adapter, setSite('soon'));
    expect(await read(adapter, '/lab:lab/site')).toBeUndefined();
    await writing;
    expect(await read(adapter, '/lab:lab/site')).toEqual({ 'lab:site': 'soon' });
  });
});
