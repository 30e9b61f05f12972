import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { caller, edit, editOf, read } from '../adapters/adapter-contract.js';
import { connectTo, linkTo } from '../adapters/netconf/harness.js';
import { startNetconfd } from './netconfd.js';
import { otherClient } from './netconfd-client.js';

const SHOP = `module shop {
  namespace "urn:shop"; prefix s;
  revision 2026-01-01;
  identity colour; identity red { base colour; } identity blue { base colour; }
  container shop {
    leaf name { type string; }
    leaf size { type uint8; default 5; must ". != 13" { error-message "Unlucky."; } }
    leaf-list tag { type string; ordered-by user; }
    list rule { key from; ordered-by user; leaf log { type boolean; } leaf to { type uint8; } leaf from { type string; } }
    list paint { key colour; leaf colour { type identityref { base colour; } } leaf tins { type uint8; } }
    choice door { leaf bell { type empty; } container buzzer { leaf pitch { type uint8; } } }
  }
}`;
const setName = (name) => ['replace', '/shop:shop/name', { 'shop:name': name }];
const addTag = (tag, position) => ['create', `/shop:shop/tag=${tag}`, { 'shop:tag': [tag] }, position];
const addRule = (from, position) => [
  'create',
  `/shop:shop/rule=${from}`,
  { 'shop:rule': [{ log: true, to: 1, from }] },
  position,
];

async function start(options) {
  const device = await startNetconfd({ modules: [SHOP], ...options });
  onTestFinished(device.stop);
  return device;
}

describe.each(['candidate', 'running'])('a session with netconfd, which writes to %s', (target) => {
  it('carries text, defaults, identities, cases and entries both ways', async () => {
    const { adapter } = await connectTo(await start({ target }));
    const name = 'é <&> "a" ]]>]]>\n##\n€';
    await edit(adapter, setName(name), addTag('b'), addTag('c'), addRule('b'), addRule('c'));

    await edit(adapter, ['create', '/shop:shop/paint=shop:red', { 'shop:paint': [{ colour: 'shop:red', tins: 1 }] }]);
    await edit(adapter, ['replace', '/shop:shop/paint=shop:red/tins', { 'shop:tins': 2 }]);
    await edit(adapter, ['replace', '/shop:shop/buzzer', { 'shop:buzzer': { pitch: 1 } }]);
    await edit(adapter, ['replace', '/shop:shop/bell', { 'shop:bell': [null] }]);
    expect(await read(adapter, '/shop:shop')).toEqual({
      'shop:shop': {
        name,
        tag: ['b', 'c'],
        rule: ['b', 'c'].map((from) => ({ from, to: 1, log: true })),
        paint: [{ colour: 'shop:red', tins: 2 }],
        bell: [null],
      },
    });
    await edit(adapter, ['create', '/shop:shop/size', { 'shop:size': 5 }], ['delete', '/shop:shop/tag=b']);
    expect(await read(adapter, '/shop:shop/size')).toEqual({ 'shop:size': 5 });
    await edit(adapter, ['delete', '/shop:shop']);
    expect(await read(adapter, '/shop:shop')).toBeUndefined();
  });

  it('makes nine of ten writes, refuses one with its path, and is left unlocked', async () => {
    const device = await start({ target });
    const { adapter } = await connectTo(device);
    const tags = [...'abcdefghij'];
    const outcomes = await Promise.allSettled(
      tags.map((tag) =>
        edit(adapter, addTag(tag), ...(tag === 'e' ? [['replace', '/shop:shop/size', { 'shop:size': 13 }]] : [])),
      ),
    );
    expect(outcomes[4].reason).toMatchObject({ status: 412, details: { path: '/shop:shop/size' } });
    const reads = await Promise.all(Array.from({ length: 30 }, () => read(adapter, '/shop:shop')));
    expect(reads).toEqual(Array(30).fill({ 'shop:shop': { tag: tags.toSpliced(4, 1) } }));
    await (await otherClient(device)).rpc(`<lock><target><${target}/></target></lock>`);
    await expect(edit(adapter, setName('x'))).rejects.toMatchObject({ status: 409, tag: 'in-use' });
  });

  it('refuses a move that netconfd would ignore, and an insert that it cannot read, with all that came with them', async () => {
    const { adapter } = await connectTo(await start({ target }));
    await edit(adapter, addRule('a'), addRule('b'));
    const before = await read(adapter, '/shop:shop');
    const moved = edit(adapter, setName('x'), ['move', '/shop:shop/rule=a', undefined, { where: 'last' }]);
    await expect(moved).rejects.toMatchObject({ status: 501 });
    await expect(edit(adapter, addRule('c', { where: 'after', point: 'a' }))).rejects.toMatchObject({
      tag: 'bad-attribute',
    });
    expect(await read(adapter, '/shop:shop')).toEqual(before);
  });

  it('saves each write to startup', async () => {
    const device = await start({ target, hasStartup: true });
    const { adapter, session } = await connectTo(device);
    await edit(adapter, setName('saved'));
    expect(session.warnings.join()).not.toContain('startup');
    expect(readFileSync(join(device.folder, 'startup-cfg.xml'), 'utf8')).toContain('<name>saved</name>');
  });
});

describe('a session with netconfd', () => {
  it('inserts and moves entries in running', async () => {
    const { adapter } = await connectTo(await start({ target: 'running' }));
    await edit(adapter, addTag('b'), addTag('c'), addRule('b'));
    await edit(adapter, addTag('a', { where: 'first' }), addRule('a', { where: 'first' }));
    await edit(adapter, ['move', '/shop:shop/tag=a', undefined, { where: 'after', point: 'b' }]);
    expect(await read(adapter, '/shop:shop')).toMatchObject({
      'shop:shop': { tag: ['b', 'a', 'c'], rule: [{ from: 'a' }, { from: 'b' }] },
    });
  });

  it.each([undefined, 60_000])(
    'undoes an insert whose place is lost in a commit, to be confirmed within %s ms',
    async (confirmWithinMs) => {
      const { adapter } = await connectTo(await start());
      await edit(adapter, addTag('b'));
      const edits = [editOf(adapter, addTag('a', { where: 'first' }))];
      await expect(adapter.edit({ caller, edits, confirmWithinMs })).rejects.toMatchObject({
        status: 501,
        details: { path: '/shop:shop/tag' },
      });
      await edit(adapter, addTag('c'));
      expect(await read(adapter, '/shop:shop')).toEqual({ 'shop:shop': { tag: ['b', 'c'] } });
    },
  );

  it("neither commits nor discards another's edits in the candidate", async () => {
    const device = await start();
    const [{ adapter }, other] = await Promise.all([connectTo(device), otherClient(device)]);
    await other.rpc(
      '<edit-config><target><candidate/></target><config><shop xmlns="urn:shop"><name>theirs</name></shop></config></edit-config>',
    );
    await expect(edit(adapter, addTag('a'))).rejects.toMatchObject({ status: 409, tag: 'in-use' });
    expect(await read(adapter, '/shop:shop')).toBeUndefined();
    await other.rpc('<commit/>');
    expect(await read(adapter, '/shop:shop')).toEqual({ 'shop:shop': { name: 'theirs' } });
  });

  it('keeps a confirmed commit that is confirmed, and loses one that is cancelled or left', async () => {
    const { adapter } = await connectTo(await start());
    const tryName = (name, confirmWithinMs) =>
      adapter.edit({ caller, edits: [editOf(adapter, setName(name))], confirmWithinMs });
    const name = async () => (await read(adapter, '/shop:shop/name'))?.['shop:name'];
    await tryName('kept', 60_000);
    await adapter.endPending('complete', caller);
    await tryName('cancelled', 60_000);
    expect(await name()).toBe('cancelled');
    await adapter.endPending('cancel', caller);
    expect(await name()).toBe('kept');
    await tryName('left', 1000);
    await vi.waitFor(async () => expect(await name()).toBe('kept'), { timeout: 10_000, interval: 300 });
  });

  it('speaks NETCONF 1.0, and asks a report-all device for what was set', async () => {
    const { adapter } = await connectTo(
      await start({ words: ['--protocols=netconf1.0', '--default-style=report-all'] }),
    );
    await edit(adapter, setName(']]>]]>'));
    expect(await read(adapter, '/shop:shop')).toEqual({ 'shop:shop': { name: ']]>]]>' } });
  });

  it("learns OpenSSH's host key, and uses its old algorithms only when told to", async () => {
    const device = await start({ sshdLines: ['KexAlgorithms diffie-hellman-group14-sha1', 'Ciphers aes128-cbc'] });
    await expect(linkTo(device).connect()).rejects.toThrow('set "legacy-algorithms" to true');
    const pin = {};
    await linkTo(device, { pin, settings: { allowsLegacyAlgorithms: true } }).connect();
    expect(pin.key).toBe(device.hostKey.split(' ', 2).join(' '));
  });
});
