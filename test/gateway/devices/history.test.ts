import { describe, expect, it } from 'vitest';
import { unknownOutcomeError } from '../../../src/adapters/device/device-errors.js';
import { newFolder } from '../../support/new-folder.js';
import { refusalOf } from '../../support/site.js';
import { boxModule, boxOf, openFleet, programWith, rootOf } from './harness.js';

const TRACEPARENT = '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01';
const HISTORY = `${rootOf('r1')}/data/yangway:history`;
const BOX = boxOf('r1');

async function configured(options) {
  const site = await openFleet(options);
  await site.add();
  return site;
}

const historyOf = async (client) => (await client.get(HISTORY)).json['yangway:history'];
const editsOf = async (client) =>
  (await historyOf(client)).commit.map((commit) =>
    commit['yang-patch'].edit?.map(({ 'edit-id': _id, ...edit }) => edit),
  );
const label = (client, text, query = '') => client.put(`${BOX}/label${query}`, { 'box:label': text });
const run = (client, name, body) => client.post(`${rootOf('r1')}/operations/yangway:${name}`, body);

describe.each([
  ['a configured device', configured],
  ["a program's device", (options) => openFleet({ ...options, program: programWith('r1', newFolder()) })],
])('%s', (_name, open) => {
  it('lists each write with its user and trace context, after a restart too', async () => {
    const site = await open();
    await label(site, 'tried', '?dry-run');
    await site.put(BOX, { 'box:box': { label: 'a' } }, { traceparent: TRACEPARENT, baggage: 'client-id=tf' });
    await label(site, 'a');
    const edit = { 'edit-id': 'edit1', operation: 'create', target: '/box:box/label', value: { 'box:label': 'a' } };
    expect(await historyOf(await site.restart())).toEqual({
      'last-commit': '1',
      commit: [
        {
          id: '1',
          time: '2030-01-01T00:00:00.000Z',
          user: 'admin',
          address: '192.0.2.1',
          'client-id': 'tf',
          traceparent: TRACEPARENT,
          'yang-patch': { 'patch-id': '1', edit: [edit] },
        },
      ],
    });
  });

  it("has none of the gateway's other nodes and RPCs, and refuses a rollback", async () => {
    const site = await open();
    const { json } = await site.get(`${rootOf('r1')}/operations`);
    const rpcs = Object.keys(json['ietf-restconf:operations']).filter((name) => name.startsWith('yangway:'));
    expect(rpcs.sort()).toEqual(['yangway:cancel-commit', 'yangway:confirm-commit', 'yangway:rollback']);
    const { root } = (await site.sites.doorOf('r1').reach()).mount.schema;
    const own = root.dataChildren.filter(({ module }) => ['yangway', 'ietf-netconf-acm'].includes(module.name));
    expect(own.map(({ name }) => name)).toEqual(['history']);
    const refusal = refusalOf(await run(site, 'rollback', { 'yangway:input': { 'to-commit': '0' } }));
    expect(refusal).toEqual([501, 'operation-not-supported', expect.stringMatching(/^A device cannot be rolled back/)]);
  });
});

describe("a device's history", () => {
  it('keeps the latest writes, and no long edits', async () => {
    const site = await configured({ limits: { historyCommits: 2 } });
    for (const text of ['a', 'b', 'c'.repeat(20_000)]) await label(site, text);
    expect((await historyOf(site)).commit.map((commit) => [commit.id, 'edits-omitted' in commit])).toEqual([
      ['2', false],
      ['3', true],
    ]);
    expect(Object.values(await site.stored('devices/r1/history')).flat()).toHaveLength(2);
  });

  it('stores no secret, as a value or as a key', async () => {
    const site = await configured();
    await site.put(`${BOX}/account=ada`, { 'box:account': [{ name: 'ada', login: 'secret-1', shell: 'sh' }] });
    await site.put(`${BOX}/account=ada/login`, { 'box:login': 'secret-2' });
    await site.put(`${BOX}/pin`, { 'box:pin': 'secret-3' });
    await site.put(`${BOX}/vault/item=secret-4`, { 'box:item': [{ id: 'secret-4' }] });
    await site.put(`${BOX}/snmp/community=secret-5`, { 'box:community': [{ name: 'secret-5', view: 'all' }] });
    expect(await editsOf(site)).toEqual([
      [
        {
          operation: 'create',
          target: '/box:box/account=ada',
          value: { 'box:account': [{ name: 'ada', shell: 'sh' }] },
        },
      ],
      [{ operation: 'replace', target: '/box:box/account=ada/login' }],
      [{ operation: 'create', target: '/box:box/pin' }],
      [{ operation: 'merge', target: '/box:box/vault' }],
      [{ operation: 'merge', target: '/box:box/snmp/community' }],
    ]);
    expect(JSON.stringify(await site.stored('devices/r1/history'))).not.toMatch(/secret-/);
  });

  it('shows a reader only what they may read, and takes a rule of its own', async () => {
    const site = await configured();
    await site.put(BOX, { 'box:box': { label: 'a', note: 'b', pin: 'c' } });
    const labels = { name: 'box', 'module-name': 'box', action: 'permit' };
    const hidden = ['note', 'pin'].map((name) => ({ name, path: `/box:box/${name}`, action: 'deny' }));
    await site.permit('ada', 'r1', [
      ...hidden,
      labels,
      { name: 'history', 'module-name': 'yangway', action: 'permit' },
    ]);
    await site.permit('bob', 'r1', [labels]);
    expect((await editsOf(site.as('ada'))).flat().map(({ target }) => target)).toEqual(['/box:box/label']);
    expect((await site.as('bob').get(HISTORY)).status).toBe(404);
  });

  it('marks a write that was not answered, leaves out one that was refused, and is there in an outage', async () => {
    const site = await configured();
    site.fake().beforeWrite = () => Promise.reject(new Error('refused'));
    await label(site, 'a');
    site.fake().beforeWrite = () => Promise.reject(unknownOutcomeError('r1', 'It is silent.'));
    await label(site, 'b');
    site.fake().drop();
    await site.clock.advance(0);
    expect((await historyOf(site)).commit).toMatchObject([{ id: '1', 'outcome-unknown': [null] }]);
  });

  it('lasts through a change of modules, without the edits that no longer fit', async () => {
    const site = await openFleet();
    site.fake().module = boxModule('leaf extra { type string; }');
    await site.add();
    await site.put(`${BOX}/extra`, { 'box:extra': 'x' });
    await label(site, 'a');
    site.fake().module = boxModule();
    const { commit } = await historyOf(await site.restart());
    expect(commit.map((each) => 'edits-omitted' in each)).toEqual([true, false]);
  });
});

describe('a write that waits to be confirmed', () => {
  it.each([
    ['confirm-commit', 'complete'],
    ['cancel-commit', 'cancel'],
  ])('takes %s from its author alone', async (name, how) => {
    const site = await configured();
    const rules = ['box', 'yangway'].map((module) => ({ name: module, 'module-name': module, action: 'permit' }));
    for (const user of ['ada', 'bob']) await site.permit(user, 'r1', rules);
    await label(site.as('ada'), 'a', '?confirm-timeout=60');
    expect((await historyOf(site)).unconfirmed).toEqual({ user: 'ada', deadline: '2030-01-01T00:01:00.000Z' });
    expect([(await run(site.as('bob'), name)).status, (await run(site.as('ada'), name)).status]).toEqual([403, 204]);
    expect(site.fake().ended).toEqual([how]);
    expect((await historyOf(site)).commit.map((commit) => commit['confirm-event'])).toEqual(['start', how]);
  });

  it('is refused plainly where the device has none', async () => {
    const site = await openFleet({ program: programWith('r1', newFolder()) });
    expect(refusalOf(await run(site, 'confirm-commit'))).toEqual([
      501,
      'operation-not-supported',
      'This device has no confirmed commit.',
    ]);
  });
});
