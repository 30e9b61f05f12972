import { describe, expect, it, vi } from 'vitest';
import { protocolLinks } from '../../../src/gateway/devices/protocol-links.js';
import { attach, editsOf, onChange, SN, STREAM, subscribe } from '../../subscriptions/harness.js';
import { newFolder } from '../../support/new-folder.js';
import { ORIGIN, refusalOf } from '../../support/site.js';
import { boxModule, boxOf, DEVICES, NETCONF, openFleet, programWith, rootOf } from './harness.js';

const REFUSES = 'The device "r1" cannot be reached. It refuses the connection.';
const turn = (site) => site.clock.advance(0);

async function listen(site, name = 'r1') {
  const url = `${rootOf(name)}/operations/${SN}:establish-subscription`;
  const { json } = await site.post(url, { [`${SN}:input`]: STREAM });
  const { feed, names } = await attach(
    site,
    json[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri'].slice(ORIGIN.length),
  );
  const heard = [];
  async function hearMore() {
    heard.push(...(await names()));
    return heard;
  }
  /** The log is on a real disk, so events take a moment. */
  const hears = (...expected) => expect.poll(hearMore, { interval: 5 }).toEqual(expected);
  return { feed, hears };
}

describe('a new device', () => {
  it('answers a GET that follows its PUT, and shows its state', async () => {
    const site = await openFleet();
    site.fake().warnings = ['A module was left out.', 'Odd\u0000text'];
    expect((await site.add()).status).toBe(201);
    expect((await site.put(boxOf('r1'), { 'box:box': { label: 'a' } })).status).toBe(201);
    expect(await site.settled()).toEqual({
      name: 'r1',
      netconf: { host: '192.0.2.7', username: 'ops', 'learnt-host-key': 'ssh-ed25519 AAAA' },
      status: 'connected',
      warning: ['A module was left out.', 'Odd text'],
    });
    expect(site.fake().attempts).toMatchObject([{ ...NETCONF, port: 830, callsHome: false }]);
  });

  it('gets the SNMP settings that were written', async () => {
    const site = await openFleet();
    const usm = { user: 'u', 'auth-protocol': 'sha256', 'auth-password': 'secret-a', 'priv-protocol': 'aes128' };
    await site.add('s2', { snmp: { host: '192.0.2.8', community: 'secret-c', mib: ['IP-MIB'] } });
    await site.add('s3', { snmp: { host: '192.0.2.8', version: 'v3', usm: { ...usm, 'priv-password': 'secret-p' } } });
    await Promise.all([site.settled('s2'), site.settled('s3')]);
    expect(site.fake('s2').attempts).toMatchObject([
      { port: 161, mibs: ['IP-MIB'], security: { version: 'v2c', community: 'secret-c' } },
    ]);
    expect(site.fake('s3').attempts[0].security).toEqual({
      version: 'v3',
      user: 'u',
      context: '',
      auth: { protocol: 'sha256', password: 'secret-a' },
      privacy: { protocol: 'aes128', password: 'secret-p' },
    });
    const found = site.sites.fleet.atHost('::ffff:192.0.2.8');
    expect(found.map(({ name, streams }) => [name, [...streams.keys()]])).toEqual([
      ['s2', ['NETCONF', 'syslog']],
      ['s3', ['NETCONF', 'syslog']],
    ]);
    await site.delete(`${DEVICES}/device=s2`);
    expect(site.sites.fleet.atHost('192.0.2.8').map(({ name }) => name)).toEqual(['s3']);
  });

  it.each([
    ['a name with a slash', 'a/b', { netconf: NETCONF }],
    ['a name of dots', '..', { netconf: NETCONF }],
    ['a name that is too long', 'a'.repeat(129), { netconf: NETCONF }],
    ['no protocol', 'a', {}],
    ['two protocols', 'a', { netconf: NETCONF, snmp: { host: 'sw1' } }],
    ['a password and a key', 'a', { netconf: { ...NETCONF, 'private-key': 'k' } }],
    ['a host key that is none', 'a', { netconf: { ...NETCONF, 'host-key': 'yes' } }],
    ['v3 with no user', 'a', { snmp: { host: 'sw1', version: 'v3' } }],
    ['privacy alone', 'a', { snmp: { host: 'sw1', version: 'v3', usm: { user: 'u', 'priv-protocol': 'des' } } }],
  ])('is refused with %s', async (_name, name, body) => {
    const site = await openFleet();
    const { status } = await site.post(DEVICES, { 'yangway:device': [{ name, ...body }] });
    expect([400, 409, 412]).toContain(status);
    expect(site.sites.fleet.all()).toEqual([]);
  });

  it("cannot share its name with a program's device, whichever came first", async () => {
    const site = await openFleet({ program: programWith('edge', newFolder()) });
    const message = 'The program has a device "%", so none in yangway:devices can have that name.';
    expect(refusalOf(await site.add('edge'))).toEqual([409, 'in-use', message.replace('%', 'edge')]);
    await site.add('r1');
    await expect(site.restart({ program: programWith('r1', newFolder()) })).rejects.toThrow(message.replace('%', 'r1'));
  });
});

describe('a device that cannot be reached', () => {
  it('gives a 503 with the cause, but a 404 to a user whom no rule lets in', async () => {
    const site = await openFleet();
    site.fake().mode = 'down';
    await Promise.all([site.add(), site.add('r2'), site.permit('ada', 'r1')]);
    expect(refusalOf(await site.as('ada').get(boxOf('r1')))).toEqual([503, 'operation-failed', REFUSES]);
    expect(refusalOf(await site.as('bob').get(boxOf('r1')))).toEqual([
      404,
      'invalid-value',
      'There is no device "r1".',
    ]);
    expect((await site.as('ada').get(rootOf('r2'))).status).toBe(404);
    expect(await site.settled()).toMatchObject({ status: 'unreachable', 'last-error': REFUSES });
    expect((await site.get(rootOf('r2'))).status).toBe(200);
  });

  it('keeps a request waiting for 5 s of its first attempt, and no longer', async () => {
    const site = await openFleet();
    site.fake().mode = 'silent';
    await site.add();
    const replies = [];
    site.get(rootOf('r1')).then((reply) => replies.push(refusalOf(reply)));
    await site.clock.advance(4999);
    expect(replies).toEqual([]);
    await site.clock.advance(1);
    const message = 'The device "r1" cannot be reached. The gateway is still connecting to it.';
    expect(replies).toEqual([[503, 'operation-failed', message]]);
  });

  it.each([
    [1, [1, 2, 4, 8, 16, 32, 60, 60]],
    [0, [0.5, 1, 2, 4, 8, 16, 30, 30]],
  ])('is tried ever less often, with a jitter of %d, and logged once', async (jitter, seconds) => {
    const site = await openFleet({ random: () => jitter });
    site.fake().mode = 'down';
    await site.add();
    await site.clock.advance(200_000);
    const times = site.fake().attempts.map(({ time }) => time / 1000);
    expect(times.slice(1, 9).map((time, index) => time - times[index])).toEqual(seconds);
    expect(site.logs.filter(({ msg }) => msg === REFUSES)).toHaveLength(1);
  });

  async function addSilent(count) {
    const site = await openFleet();
    const names = Array.from({ length: count }, (_, index) => `d${index}`);
    const fakes = names.map((name) => site.fake(name));
    const setAll = (mode) => fakes.map((fake) => Object.assign(fake, { mode }));
    setAll('silent');
    await site.put(DEVICES, { 'yangway:devices': { device: names.map((name) => ({ name, netconf: NETCONF })) } });
    await turn(site);
    return { site, setAll, attempts: () => fakes.flatMap((fake) => fake.attempts).length };
  }

  it('is tried with 31 others, and gives way after a second to one that answers', async () => {
    const { site, attempts } = await addSilent(70);
    expect(attempts()).toBe(32);
    await site.add();
    await site.clock.advance(2000);
    expect([attempts(), (await site.settled()).status]).toEqual([70, 'connected']);
  });

  it('is one of 256 attempts at most, and those that keep failing hold up no new one', async () => {
    const { site, setAll, attempts } = await addSilent(260);
    await site.clock.advance(20_000);
    expect(attempts()).toBe(256);
    for (const fake of setAll('down')) fake.answer?.();
    await site.clock.advance(1000);
    setAll('silent');
    await site.clock.advance(20_000);
    expect(attempts()).toBe(2 * 260 + 256);
    await site.add();
    expect((await site.settled()).status).toBe('connected');
  });

  it('does not hold up a stop, and a session that comes too late is closed', async () => {
    const site = await openFleet();
    site.fake().mode = 'silent';
    await site.add('r1', { snmp: { host: 'sw1', community: 'c' } });
    const waiting = site.get(rootOf('r1'));
    await site.sites.close();
    expect([(await waiting).status, site.clock.pending]).toEqual([503, 0]);
    site.fake().answer();
    await expect.poll(() => site.fake().session?.isClosed).toBe(true);
  });

  it('says so if it is to call home, and nothing listens for that', async () => {
    const site = await openFleet({ linkTo: protocolLinks([]) });
    await site.add('r1', { netconf: { ...NETCONF, host: '127.0.0.1', 'call-home': true } });
    expect((await site.settled())['last-error']).toContain('started without --call-home');
  });

  it('tells of a fault in the gateway only in the log', async () => {
    const site = await openFleet({ linkTo: () => ({ connect: () => Promise.reject(new TypeError('a bug')) }) });
    await site.add();
    expect((await site.settled())['last-error']).toBe('The gateway met a fault of its own. Its log has the details.');
    expect(site.logs.at(-1)).toMatchObject({ device: 'r1', err: { message: 'a bug' } });
  });
});

describe('a connected device', () => {
  async function connected() {
    const site = await openFleet();
    await site.add();
    return { site, ...(await listen(site)) };
  }

  it('keeps its subscribers through an outage, and says what the last attempt met', async () => {
    const { site, hears } = await connected();
    const first = site.fake().session;
    site.fake().mode = 'down';
    site.fake().drop();
    await site.clock.advance(1000);
    expect([first.isClosed, ...refusalOf(await site.get(boxOf('r1')))]).toEqual([
      true,
      503,
      'operation-failed',
      REFUSES,
    ]);
    site.fake().mode = 'up';
    await site.clock.advance(2000);
    site.fake().ring('b');
    await hears('subscription-suspended', 'subscription-resumed', 'bell');
    expect(await site.settled()).not.toHaveProperty('last-error');
  });

  it('reports each change of status to a subscriber', async () => {
    const { site } = await connected();
    const { take } = await subscribe(site, onChange('/yangway:devices/device/status', undefined, 'operational'));
    const statuses = async () => (await take()).flatMap(editsOf).map(({ value }) => value['yangway:status']);
    await take();
    site.fake().drop();
    await turn(site);
    expect(await statuses()).toEqual(['unreachable']);
    await site.clock.advance(1000);
    expect(await statuses()).toEqual(['connected']);
  });

  it('connects again when its settings change, and only then', async () => {
    const { site, hears } = await connected();
    await Promise.all([site.add(), site.add('r2')]);
    await site.settled();
    expect(site.fake().attempts).toHaveLength(1);
    await site.put(`${DEVICES}/device=r1/netconf/username`, { 'yangway:username': 'other' });
    await site.settled();
    expect(site.fake().attempts.map(({ username }) => username)).toEqual(['ops', 'other']);
    await hears('subscription-suspended', 'subscription-resumed');
  });

  it('gets a new site when its modules change, and tells the subscribers of the old one once', async () => {
    const { site, hears } = await connected();
    site.fake().module = boxModule('leaf extra { type string; }');
    site.fake().drop();
    await site.clock.advance(1000);
    const news = ['netconf-capability-change', 'yang-library-update', 'yang-library-change'];
    await hears('subscription-suspended', 'subscription-resumed', ...news, 'subscription-terminated');
    expect((await site.put(`${boxOf('r1')}/extra`, { 'box:extra': 'x' })).status).toBe(201);
    const stored = JSON.stringify(await site.stored('devices/r1/'));
    expect(stored.match(/yang-library-update/g)).toHaveLength(1);
  });

  it('is refused under another host key, until the one learnt is forgotten', async () => {
    const site = await openFleet();
    await site.add();
    await site.settled();
    site.fake().hostKey = 'ssh-ed25519 BBBB';
    const next = await site.restart();
    expect((await next.settled())['last-error']).toMatch(/host key has changed/);
    const action = `${DEVICES}/device=r1/netconf/forget-host-key`;
    expect([(await next.as('ada').post(action)).status, (await next.post(action)).status]).toEqual([403, 204]);
    expect(await next.settled()).toMatchObject({
      status: 'connected',
      netconf: { 'learnt-host-key': 'ssh-ed25519 BBBB' },
    });
    await next.add('r1', { netconf: { ...NETCONF, 'host-key': 'ssh-ed25519 CCCC\n' } });
    const { status, netconf } = await next.settled();
    expect([status, netconf['learnt-host-key']]).toEqual(['unreachable', undefined]);
  });

  it('ends its subscriptions when it is removed, and leaves nothing in the store', async () => {
    const { site, hears } = await connected();
    await site.put(boxOf('r1'), { 'box:box': { label: 'a' } });
    expect((await site.delete(`${DEVICES}/device=r1`)).status).toBe(204);
    await hears('netconf-config-change', 'subscription-terminated');
    expect([(await site.get(rootOf('r1'))).status, site.fake().session.isClosed]).toEqual([404, true]);
    await expect.poll(() => site.stored('device')).toEqual({});
  });

  it('can be removed while its site is being replaced', async () => {
    const { site } = await connected();
    const { keyValue } = site.storage;
    const get = keyValue.get.bind(keyValue);
    vi.spyOn(keyValue, 'get').mockImplementationOnce(async (key) => {
      await site.delete(`${DEVICES}/device=r1`);
      return get(key);
    });
    site.fake().module = boxModule('leaf extra { type string; }');
    site.fake().drop();
    await site.clock.advance(1000);
    await expect.poll(() => site.stored('device')).toEqual({});
  });

  it('finds nothing of an earlier device of its name', async () => {
    const { site } = await connected();
    await site.put(boxOf('r1'), { 'box:box': { label: 'a' } });
    await Promise.all([site.delete(`${DEVICES}/device=r1`), site.add()]);
    expect((await site.get(`${rootOf('r1')}/data/yangway:history`)).json).toEqual({
      'yangway:history': { 'last-commit': '0' },
    });
  });

  it('keeps its logs through a start, however long it has been silent', async () => {
    const { site } = await connected();
    await site.put(boxOf('r1'), { 'box:box': { label: 'a' } });
    await site.sites.close();
    await site.clock.advance(30 * 86_400_000);
    const next = await site.restart();
    expect((await next.get(`${rootOf('r1')}/data/yangway:history/last-commit`)).json).toEqual({
      'yangway:last-commit': '1',
    });
  });

  it('goes when the commit that made it is not confirmed', async () => {
    const site = await openFleet();
    await site.add('r1', undefined, '?confirm-timeout=10');
    await site.settled();
    await site.clock.advance(10_000);
    await expect.poll(() => site.stored('device')).toEqual({});
  });

  it('finishes a write under way at a stop, but waits only 2 s for it', async () => {
    const { site } = await connected();
    site.fake().beforeWrite = () =>
      new Promise((_, reject) => {
        site.fake().session.close = async () => reject(new Error('closed'));
      });
    const written = site.put(boxOf('r1'), { 'box:box': { label: 'a' } });
    await turn(site);
    const closed = site.sites.close();
    await site.clock.advance(1999);
    expect(await Promise.race([written, 'waiting'])).toBe('waiting');
    await site.clock.advance(1);
    await closed;
    expect((await written).status).toBe(500);
  });

  it('has a state that no RPC can write', async () => {
    const { site } = await connected();
    const reply = await site.rpc('yangway:update-state', {
      target: '/yangway:devices/device=r1/status',
      operation: 'remove',
    });
    expect([reply.status, (await site.settled()).status]).toEqual([400, 'connected']);
  });
});

it('warns of a rule for a device only when it is known to match nothing', async () => {
  const site = await openFleet();
  const warnings = () => site.logs.flatMap(({ msg }) => /matches nothing\. (.*)/.exec(msg)?.[1] ?? []);
  site.fake().mode = 'down';
  await site.add();
  await site.permit('ada', 'r1', [{ name: 'typo', 'module-name': 'bax', action: 'deny' }]);
  expect(warnings()).toEqual([]);
  site.fake().mode = 'up';
  await site.clock.advance(1000);
  await expect.poll(warnings).toEqual(['There is no module "bax".']);
  await site.add('r2');
  await site.delete(`${DEVICES}/device=r1`);
  await expect.poll(warnings).toEqual(['There is no module "bax".', 'There is no such device.']);
});
