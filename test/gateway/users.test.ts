import { scrypt } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { Accounts } from '../../src/access/accounts.js';
import { Login } from '../../src/access/login.js';
import { decodeDatastore } from '../../src/data/codecs/decode-datastore.js';
import { documentOf } from '../../src/data/codecs/document-of.js';
import { UsersAdapter } from '../../src/gateway/users/users-adapter.js';
import { openAccounts } from '../access/harness.js';
import { recordingLogger } from '../support/recording-logger.js';
import { openSite, refusalOf } from '../support/site.js';

vi.mock('node:crypto', async (original) =>
  (await import('../access/cheap-scrypt.js')).withCheapScrypt(await original()),
);

const DATA = '/restconf/data';
const USERS = `${DATA}/yangway:users`;
const caller = { user: 'admin', address: '', rootUrl: '' };

async function setUp() {
  const { keyValue, entries } = await openAccounts({});
  const { logger, logs } = recordingLogger();
  let accounts: Accounts;
  const wrap = (local) => {
    accounts = new Accounts(keyValue);
    return UsersAdapter.open(local, accounts, logger);
  };
  const site = await openSite({ wrap });
  const rootOf = (data) => decodeDatastore(documentOf(data), { schema: site.mount.schema, configOnly: true });
  return {
    ...site,
    keyValue,
    entries,
    logs,
    rootOf,
    loggedIn: (user) => {
      const { whenRevoked } = new Login({ method: 'password', user, grants: [accounts.grantOf(user)] }, site.clock);
      return site.as(user, { whenRevoked });
    },
    accepts: async (user, password) => (await accounts.verify({ user, password })) !== undefined,
    putUser: (name, password, client = site) =>
      client.put(`${USERS}/user=${encodeURIComponent(name)}`, { 'yangway:user': [{ name, password }] }),
    putPassword: (name, password, client = site) =>
      client.put(`${USERS}/user=${name}/password`, { 'yangway:password': password }),
    merge: (user, options) =>
      site.mount.edit({
        caller,
        edits: [{ operation: 'merge', path: [], node: rootOf({ 'yangway:users': { user } }) }],
        ...options,
      }),
  };
}

describe('a password', () => {
  it('works, and is in no reply, history, log or record', async () => {
    const site = await setUp();
    const ada = { name: 'ada', password: 'secret-1' };
    const replies = [
      await site.post(USERS, { 'yangway:user': [ada] }),
      await site.patch(USERS, { 'yangway:users': { user: [{ name: 'bob', password: 'secret-2' }] } }),
      await site.patch(DATA, { 'ietf-restconf:data': { 'yangway:users': { user: [{ ...ada, name: 'cy' }] } } }),
      await site.putPassword('cy', 'secret-3'),
      await site.get(DATA),
      await site.get(`${USERS}/user=ada/password`),
    ];
    expect(replies.map(({ status }) => status)).toEqual([201, 204, 204, 204, 200, 404]);
    const checks = ['ada', 'bob', 'cy'].map((name, index) => site.accepts(name, `secret-${index + 1}`));
    expect(await Promise.all(checks)).toEqual([true, true, true]);
    const records = [];
    for await (const { data } of site.storage.log('running/commits').read({ sequence: 0 })) records.push(data);
    expect(records.join()).toContain('bob');
    expect(JSON.stringify([replies, site.logs, records, [...site.entries]])).not.toContain('secret-');
    expect(site.logs.at(-1)).toMatchObject({ msg: 'Changed a password', user: 'cy', by: 'admin' });
  });

  it('can be set by a YANG Patch, whose dry run and refusal do not show it', async () => {
    const site = await setUp();
    const edit = [
      { 'edit-id': 'a', operation: 'create', target: '/user=ada', value: { 'yangway:user': [{ name: 'ada' }] } },
      { 'edit-id': 'b', operation: 'merge', target: '/user=ada/password', value: { 'yangway:password': 'secret-1' } },
    ];
    const body = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
    const send = (query) => site.patch(USERS + query, body, { 'content-type': 'application/yang-patch+json' });
    const replies = [await send('?dry-run=true'), await send(''), await send('')];
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 409]);
    expect([JSON.stringify(replies).includes('secret-'), await site.accepts('ada', 'secret-1')]).toEqual([false, true]);
  });

  it('can be patched, if its entry exists', async () => {
    const site = await setUp();
    const patch = (name) => site.patch(`${USERS}/user=${name}/password`, { 'yangway:password': 'new' });
    expect([(await patch('admin')).status, await site.accepts('admin', 'new')]).toEqual([204, true]);
    expect([(await patch('nobody')).status, site.entries.has('passwords/nobody')]).toEqual([404, false]);
    expect((await site.putPassword('nobody', 'new')).error['error-message']).toContain('entry does not exist');
  });

  it('stays when a write leaves it out', async () => {
    const site = await setUp();
    await site.putUser('ada', 'hers');
    await site.putUser('ada');
    await site.put(USERS, { 'yangway:users': { user: [{ name: 'ada' }, { name: 'admin' }] } });
    expect(await site.accepts('ada', 'hers')).toBe(true);
  });

  it('is neither changed nor hashed by a dry run or an edit that is refused', async () => {
    const site = await setUp();
    await site.putUser('ada', 'hers');
    scrypt.mockClear();
    await site.merge([{ name: 'ada', password: 'new' }], { isDryRun: true });
    const many = Array.from({ length: 101 }, (_, index) => ({ name: `u${index}`, password: 'new' }));
    const refused = [
      await site.put(`${USERS}/user=ada/password`, { 'yangway:password': 'new' }, { 'if-match': '"0"' }),
      await site.post(USERS, { 'yangway:user': [{ name: 'ada', password: 'new' }] }),
      await site.putPassword('ada', 'new', site.as('ada')),
      await site.putUser('admin', 'new', site.as('ada')),
      await site.putPassword('nobody', 'new'),
      await site.putPassword('ada', 'new\n'),
      await site.putUser('e\u0301', 'new'),
      await site.patch(USERS, { 'yangway:users': { user: many } }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([412, 409, 403, 403, 409, 400, 400, 413]);
    expect([scrypt.mock.calls.length, await site.accepts('ada', 'hers')]).toEqual([0, true]);
  });

  it('can be left to its user by a rule', async () => {
    const site = await setUp();
    await site.putUser('ada', 'hers');
    const rule = { name: 'own', path: '/yangway:users/user[name=$USER]/password', action: 'permit' };
    const nacm = {
      groups: { group: [{ name: 'all', 'user-name': ['ada'] }] },
      'rule-list': [{ name: 'all', group: ['*'], rule: [rule] }],
    };
    await site.put(`${DATA}/ietf-netconf-acm:nacm`, { 'ietf-netconf-acm:nacm': nacm });
    const replies = ['ada', 'admin'].map((name) => site.putPassword(name, 'new', site.as('ada')));
    expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([204, 403]);
    expect(await site.accepts('ada', 'new')).toBe(true);
  });

  it('cannot be removed by itself', async () => {
    const site = await setUp();
    const reply = await site.delete(`${USERS}/user=admin/password`);
    expect(refusalOf(reply)).toEqual([400, 'invalid-value', expect.stringContaining('only be replaced')]);
  });

  it('is acknowledged only once it is stored', async () => {
    const site = await setUp();
    site.keyValue.put.mockRejectedValueOnce(new Error('the disk is full'));
    expect((await site.putPassword('admin', 'new')).status).toBe(500);
  });

  it('follows the order of edits that are sent together', async () => {
    const site = await setUp();
    const user = (password) => [{ name: 'ada', password }];
    await Promise.all([site.merge(user('first')), site.merge(user('second'))]);
    expect(await site.accepts('ada', 'second')).toBe(true);
  });
});

describe('an edit that waits', () => {
  /** Everyone may edit users, and the next hash lasts until `finishHash`. */
  async function setUpSlowHash() {
    const site = await setUp();
    await site.merge(['ada', 'bob'].map((name) => ({ name, password: 'old' })));
    await site.put(`${DATA}/ietf-netconf-acm:nacm`, { 'ietf-netconf-acm:nacm': { 'enable-nacm': false } });
    const hash = scrypt.getMockImplementation();
    const started = new Promise((resolve) => scrypt.mockClear().mockImplementationOnce((...call) => resolve(call)));
    return { ...site, started, finishHash: async () => hash(...(await started)) };
  }
  const statusesOf = async (replies) => (await Promise.all(replies)).map(({ status }) => status);

  it('cannot undo the reset of its own password', async () => {
    const site = await setUpSlowHash();
    const reset = site.putPassword('ada', 'reset');
    await site.started;
    const late = site.putPassword('ada', 'stolen', site.loggedIn('ada'));
    await site.finishHash();
    expect([await statusesOf([reset, late]), await site.accepts('ada', 'reset')]).toEqual([[204, 401], true]);
  });

  it('cannot bring back its own user', async () => {
    const site = await setUpSlowHash();
    const bob = site.loggedIn('bob');
    const replies = [site.putUser('bob', 'back', bob)];
    await site.started;
    replies.push(site.delete(`${USERS}/user=bob`), site.putUser('bob', undefined, bob));
    await replies[1];
    await site.finishHash();
    expect([await statusesOf(replies), site.entries.has('passwords/bob')]).toEqual([[401, 204, 401], false]);
  });

  it('has a bounded line, which holds up no deletion and is not hashed after one', async () => {
    const site = await setUpSlowHash();
    const ada = site.loggedIn('ada');
    const replies = Array.from({ length: 40 }, () => site.putPassword('ada', 'new', ada));
    await site.started;
    expect((await site.delete(`${USERS}/user=ada`)).status).toBe(204);
    await site.finishHash();
    expect(await statusesOf(replies)).toEqual([...Array(32).fill(401), ...Array(8).fill(503)]);
    expect(scrypt).toHaveBeenCalledTimes(1);
  });

  it('is not hashed once the gateway stops', async () => {
    const site = await setUpSlowHash();
    const replies = ['first', 'second', 'third'].map((password) => site.putPassword('ada', password));
    await site.started;
    const closed = site.mount.adapter.close();
    await site.finishHash();
    await closed;
    expect(await statusesOf(replies)).toEqual([204, 503, 503]);
  });
});

describe('a user who is deleted', () => {
  it('loses their password, which a rollback does not bring back', async () => {
    const site = await setUp();
    await site.putUser('ada', 'hers');
    await site.delete(`${USERS}/user=ada`);
    expect(site.entries.has('passwords/ada')).toBe(false);
    await site.rpc('yangway:rollback', { 'to-commit': '2' });
    expect([(await site.get(`${USERS}/user=ada`)).status, await site.accepts('ada', 'hers')]).toEqual([200, false]);
  });

  it.each([
    ['a rollback', {}, (site) => site.rpc('yangway:rollback', { 'to-commit': '1' })],
    ['a commit that is not confirmed', { confirmWithinMs: 1000 }, (site) => site.clock.advance(1000)],
    [
      'a start after the time to confirm',
      { confirmWithinMs: 1000 },
      async (site) => {
        const clock = site.clock.successor();
        await clock.advance(1000);
        await site.restart({ clock });
      },
    ],
  ])('by %s loses it too', async (_name, options, undo) => {
    const site = await setUp();
    await site.merge([{ name: 'ada', password: 'hers' }], options);
    expect(await site.accepts('ada', 'hers')).toBe(true);
    await undo(site);
    await vi.waitFor(() => expect(site.entries.has('passwords/ada')).toBe(false));
  });

  it('is never admin', async () => {
    const site = await setUp();
    const users = { 'yangway:users': { user: [{ name: 'ada' }] } };
    for (const reply of [
      await site.delete(`${USERS}/user=admin`),
      await site.delete(USERS),
      await site.put(DATA, { 'ietf-restconf:data': users }),
    ]) {
      expect(refusalOf(reply)).toEqual([400, 'invalid-value', expect.stringContaining('cannot be removed')]);
    }
  });
});

it('leaves access data and streams alone when the whole datastore is replaced, unless the body holds it', async () => {
  const site = await setUp();
  const mapping = { id: 1, fingerprint: `04${':ab'.repeat(32)}`, 'map-type': 'ietf-x509-cert-to-name:san-any' };
  const access = {
    'ietf-netconf-acm:nacm': { 'read-default': 'deny' },
    'yangway:users': { user: [{ name: 'admin' }, { name: 'ada' }] },
    'yangway:authentication': { 'client-certificates': { 'cert-to-name': [mapping] } },
    'yangway:streams': { stream: [{ name: 'alarms' }] },
  };
  const replaceAll = async (data) => {
    expect((await site.put(DATA, { 'ietf-restconf:data': data })).error).toBeUndefined();
    return (await site.get('/restconf/ds/ietf-datastores:running')).json['ietf-restconf:data'];
  };
  await replaceAll(access);
  expect(await replaceAll({})).toEqual(access);
  const nacm = { 'ietf-netconf-acm:nacm': { 'exec-default': 'deny' } };
  expect(await replaceAll(nacm)).toEqual({ ...access, ...nacm });
});
