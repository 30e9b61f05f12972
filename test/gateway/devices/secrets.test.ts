import { describe, expect, it, vi } from 'vitest';
import { senderOf } from '../../../src/gateway/devices/sender-of.js';
import { createAccess } from '../../../src/gateway/users/create-access.js';
import { yangPatch } from '../../restconf/harness.js';
import { onChange, STREAM, subscribe } from '../../subscriptions/harness.js';
import { FakeClock } from '../../support/fake-clock.js';
import { recordingLogger } from '../../support/recording-logger.js';
import { keysOf, refusalOf } from '../../support/site.js';
import { DEVICES, NETCONF, openFleet } from './harness.js';

const DATA = '/restconf/data';
const R1 = `${DEVICES}/device=r1`;
const { password: _password, ...BARE } = NETCONF;
const USM = {
  user: 'u',
  'auth-protocol': 'sha1',
  'auth-password': 'secret-a',
  'priv-protocol': 'aes128',
  'priv-password': 'secret-p',
};
const NO_SECRET = /^The device "r1" cannot be reached. It has no password or private-key: write one/;

async function withR1(options) {
  const site = await openFleet(options);
  await site.add();
  await site.settled();
  return site;
}

const sent = (site) =>
  site.fake().attempts.map(({ host, password, privateKey }) => `${host} ${password ?? privateKey}`);
const lastError = async (site) => (await site.settled())['last-error'];
const setHost = (site, host) => site.put(`${R1}/netconf/host`, { 'yangway:host': host });

/** From now on no device's record reaches the disk, as if the process had died first. */
function loseRecords({ storage: { keyValue } }) {
  const spies = ['put', 'delete'].map((method) => {
    const write = keyValue[method].bind(keyValue);
    const fail = (key, value) => (key.startsWith('device') ? Promise.reject(new Error('lost')) : write(key, value));
    return vi.spyOn(keyValue, method).mockImplementation(fail);
  });
  return () => spies.map((spy) => spy.mockRestore());
}

describe("a device's secret", () => {
  it('is in no reply, notification, history, dry run, log or record', async () => {
    const site = await openFleet();
    const readers = [
      await subscribe(site, STREAM),
      await subscribe(site, onChange('/yangway:devices', undefined, 'operational')),
    ];
    const snmp = { host: 'sw1', community: 'secret-c', 'write-community': 'secret-w', usm: USM };
    const replies = [
      await site.add('r1', undefined, '?dry-run'),
      await site.add(),
      await site.patch(DATA, { 'ietf-restconf:data': { 'yangway:devices': { device: [{ name: 's1', snmp }] } } }),
      await yangPatch(site, R1, [
        { operation: 'replace', target: '/netconf/private-key', value: { 'yangway:private-key': 'secret-k' } },
      ]),
      await site.put(`${DEVICES}/device=s1/snmp/usm/auth-password`, { 'yangway:auth-password': 'secret-' }),
      await site.add('r2', { netconf: { password: 'secret-2' } }),
      await site.get(`${R1}/netconf/private-key`),
      await site.get(`${DATA}?with-defaults=report-all`),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 201, 204, 200, 400, 400, 404, 200]);
    await Promise.all([site.settled(), site.settled('s1')]);
    expect([sent(site).at(-1), site.fake('s1').attempts[0].security.writeCommunity]).toEqual([
      '192.0.2.7 secret-k',
      'secret-w',
    ]);
    const heard = await Promise.all(readers.map(({ takeTexts }) => takeTexts()));
    expect(heard.map((texts) => texts.join().includes('s1'))).toEqual([true, true]);
    expect(JSON.stringify([replies, heard, site.logs, await site.stored()])).not.toMatch(/secret-/);
  });

  it('is not taken from an edit that is refused, or only tried', async () => {
    const site = await withR1();
    const netconf = { ...NETCONF, password: 'secret-2' };
    await site.add('r1', { netconf }, '?dry-run');
    expect((await site.put(R1, { 'yangway:device': [{ name: 'r1', netconf }] }, { 'if-match': '"no"' })).status).toBe(
      412,
    );
    expect((await site.as('ada').put(`${R1}/netconf/password`, { 'yangway:password': 'secret-2' })).status).toBe(403);
    const misplaced = await site.put(`${R1}/snmp/community`, { 'yangway:community': 'secret-2' });
    expect(refusalOf(misplaced)).toEqual([409, 'data-missing', 'The device has no "snmp", where this secret belongs.']);
    await (await site.restart()).settled();
    expect(sent(site)).toEqual(['192.0.2.7 secret-1', '192.0.2.7 secret-1']);
  });

  it('stays when a PUT leaves it out, and gives way to the other credential', async () => {
    const site = await withR1();
    await site.add('r1', { netconf: { ...BARE, username: 'other', port: 830 } });
    await site.settled();
    await site.add('r1', { netconf: { ...BARE, 'private-key': 'secret-k' } });
    await site.settled();
    expect(sent(site)).toEqual(['192.0.2.7 secret-1', '192.0.2.7 secret-1', '192.0.2.7 secret-k']);
  });

  it.each([{ host: '192.0.2.66' }, { port: 22 }, { 'call-home': true }])(
    'goes, with the learnt host key, when an edit without it sets %j',
    async (change) => {
      const site = await withR1();
      await site.add('r1', { netconf: { ...BARE, ...change } });
      expect(await site.settled()).toEqual({
        name: 'r1',
        netconf: { ...BARE, ...change },
        status: 'unreachable',
        'last-error': expect.stringMatching(NO_SECRET),
      });
      expect([sent(site), site.fake().session.isClosed]).toEqual([['192.0.2.7 secret-1'], true]);
    },
  );

  it('can be deleted, by one who has that right', async () => {
    const site = await openFleet();
    await site.add('r1', { snmp: { host: 'sw1', community: 'secret-c', 'write-community': 'secret-w' } });
    await site.permit('ada', undefined, [{ name: 'look', 'access-operations': 'read', action: 'permit' }]);
    const url = `${R1}/snmp/write-community`;
    const writeCommunity = async () => (await site.settled()) && site.fake().attempts.at(-1).security.writeCommunity;
    expect([(await site.as('ada').delete(url)).status, await writeCommunity()]).toEqual([403, 'secret-w']);
    expect([(await site.delete(url)).status, await writeCommunity()]).toEqual([204, undefined]);
    expect((await site.delete(`${DEVICES}/device=r2/snmp/community`)).json).toHaveProperty('ietf-restconf:errors');
    await site.delete(`${R1}/snmp/community`);
    expect(await lastError(await site.restart())).toMatch(/It has no community: write one/);
  });

  it.each([
    [['priv-protocol'], '"priv-password" needs "priv-protocol", such as aes128.'],
    [['auth-protocol', 'priv-protocol'], '"auth-password" needs "auth-protocol", such as sha256.'],
  ])('of SNMPv3 is refused without %j, where it would protect nothing', async (left, message) => {
    const site = await openFleet();
    const usm = Object.fromEntries(Object.entries(USM).filter(([name]) => !left.includes(name)));
    const reply = await site.add('r1', { snmp: { host: 'sw1', version: 'v3', usm } });
    expect([refusalOf(reply), site.sites.fleet.all()]).toEqual([[400, 'invalid-value', message], []]);
  });

  it('is known to the listeners, which mask it, even while the settings do not use it', async () => {
    const site = await openFleet();
    const secrets = () => site.sites.fleet.atHost('192.0.2.8').flatMap((device) => senderOf(device).secrets.toSorted());
    await site.add('r1', { snmp: { host: '::ffff:192.0.2.8', usm: USM } });
    expect(await lastError(site)).toContain('It has no community (usm is for version v3)');
    expect(secrets()).toEqual(['secret-a', 'secret-p']);
    await site.patch(`${R1}/snmp`, { 'yangway:snmp': { version: 'v3', community: 'secret-c' } });
    expect(secrets()).toEqual(['secret-a', 'secret-c', 'secret-p']);
  });

  it('goes with its container', async () => {
    const site = await openFleet();
    const usm = { user: 'u', 'auth-protocol': 'sha1' };
    await site.add('r1', { snmp: { host: 'sw1', community: 'c', usm: { ...usm, 'auth-password': 'secret-a' } } });
    await site.delete(`${R1}/snmp/usm`);
    await site.add('r1', { snmp: { host: 'sw1', version: 'v3', usm } });
    expect(await lastError(site)).toMatch(/It has no usm\/auth-password/);
  });

  it.each([
    ['a change of address', (site) => setHost(site, '192.0.2.66')],
    ['a removal', (site) => site.delete(R1)],
    [
      'a move with a new secret',
      (site) => site.add('r1', { netconf: { ...BARE, host: '192.0.2.66', password: 'secret-2' } }),
    ],
  ])('is not brought back by the rollback of %s', async (_name, edit) => {
    const site = await withR1();
    await edit(site);
    expect((await site.rpc('yangway:rollback', { 'to-commit': '2' })).status).toBe(200);
    expect(await lastError(site)).toMatch(NO_SECRET);
    expect(await lastError(await site.restart())).toMatch(NO_SECRET);
  });

  it('follows its own address through edits that come together', async () => {
    const site = await withR1();
    const numbers = [1, 2, 3, 4, 5, 6];
    const netconfOf = (n) => ({ ...BARE, host: `192.0.2.10${n}`, password: n % 2 ? `for-10${n}` : undefined });
    await Promise.all(numbers.map((n) => site.add('r1', { netconf: netconfOf(n) })));
    expect(await lastError(site)).toMatch(NO_SECRET);
    expect(sent(site).slice(1)).toEqual([1, 3, 5].map((n) => `192.0.2.10${n} for-10${n}`));
  });

  it('is not sent to the new address after a crash between a commit and its record', async () => {
    const site = await withR1();
    const restore = loseRecords(site);
    expect((await site.add('r1', { netconf: { ...BARE, host: '192.0.2.66', password: 'secret-2' } })).status).toBe(500);
    await site.settled();
    restore();
    const next = await site.restart();
    expect(await lastError(next)).toMatch(NO_SECRET);
    await setHost(next, '192.0.2.7');
    expect(await lastError(next)).toMatch(NO_SECRET);
    expect(sent(site)).not.toContain('192.0.2.66 secret-1');
  });

  it('is deleted, with the logs, by the start after a crash in a removal', async () => {
    const site = await withR1();
    const restore = loseRecords(site);
    await site.delete(R1);
    await expect.poll(() => site.logs.at(-1).msg).toBe("Could not delete a device's logs");
    restore();
    expect(await site.stored('device')).not.toEqual({});
    await site.restart();
    expect(await site.stored('device')).toEqual({});
  });

  it('does not open in a record whose address was altered, and the other devices start', async () => {
    const site = await withR1();
    await site.add('r2');
    const { keyValue } = site.storage;
    const record = await keyValue.get('device-records/r1');
    await setHost(site, '192.0.2.66');
    await keyValue.put('device-records/r1', record.replace('192.0.2.7', '192.0.2.66'));
    const next = await site.restart();
    expect([await lastError(next), (await next.settled('r2')).status]).toEqual([
      expect.stringMatching(NO_SECRET),
      'connected',
    ]);
    expect(next.logs[0]).toMatchObject({ device: 'r1', msg: expect.stringContaining('damaged') });
  });

  it('stops a start under another key, which changes nothing', async () => {
    const site = await withR1();
    const before = await site.stored();
    await expect(site.restart({ secretKeys: keysOf(2) })).rejects.toThrow(/secrets cannot be decrypted. No key fits./);
    expect(await site.stored()).toEqual(before);
    await site.restart({ secretKeys: keysOf(2, 1) });
    await (await site.restart({ secretKeys: keysOf(2) })).settled();
    expect(sent(site).at(-1)).toBe('192.0.2.7 secret-1');
  });

  it('opens as format 1 stored it', async () => {
    const site = await withR1();
    await site.storage.keyValue.put(
      'device-records/r1',
      JSON.stringify({
        id: 'first',
        address: 'netconf 192.0.2.7 830',
        hostKey: 'ssh-ed25519 AAAA',
        secrets: {
          key: '07233311ae591cfa',
          data: 'sTDyEDy5BBaeD5idzxdQai7mAUpSGvwtVFulm3/XtQLt5579m0pnE3eGnW0n5cxxsw==',
        },
      }),
    );
    expect((await (await site.restart()).settled()).status).toBe('connected');
    expect(sent(site).at(-1)).toBe('192.0.2.7 stored');
  });
});

it('leaves the devices alone when the whole datastore is replaced, unless the body holds them', async () => {
  const keyValue = { keys: async () => [], put: async () => {} };
  const site = await withR1({ wrap: createAccess(keyValue, new FakeClock(), recordingLogger().logger).wrap });
  expect((await site.put(DATA, { 'ietf-restconf:data': {} })).status).toBe(204);
  expect((await site.settled()).status).toBe('connected');
  const device = [{ name: 'r2', netconf: NETCONF }];
  await site.put(DATA, { 'ietf-restconf:data': { 'yangway:devices': { device } } });
  expect([(await site.get(R1)).status, (await site.settled('r2')).status]).toEqual([404, 'connected']);
});
