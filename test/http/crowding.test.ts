import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { Grant } from '../../src/access/grant.js';
import { Login } from '../../src/access/login.js';
import { systemClock } from '../../src/clock.js';
import { HTTP_VERSIONS } from '../support/https-client.js';
import { AUTHORIZATION, gate, HEAD, start, text, until } from './harness.js';

const STRANGER = { ':path': '/x' };
const ADA = { ...STRANGER, authorization: AUTHORIZATION };
const BOB = { ...STRANGER, authorization: `Basic ${btoa('bob:secret')}` };
/** Any password will do. */
const authenticate = (authorization) => authorization && atob(authorization.slice('Basic '.length)).split(':')[0];
const statusOf = async (request) => (await once(request.resume(), 'response'))[0][':status'];

/** A session that takes no byte of any reply's body. */
async function deaf(session) {
  await once(session, 'localSettings');
  await new Promise((resolve) => session.settings({ initialWindowSize: 0 }, resolve));
  return session;
}

describe('open requests', () => {
  test('are few until a login, and a first burst with right credentials is served whole', async () => {
    const [login, all] = [gate(), gate()];
    let checks = 0;
    const { session, requests } = await start({
      authenticate: () => {
        checks += 1;
        return login.opened.then(() => 'ada');
      },
      handle: () => all.opened.then(() => text('hello')),
    });
    const client = session();
    const statuses = Promise.all(Array.from({ length: 300 }, () => statusOf(client.request(ADA))));
    await until(() => expect([checks, client.remoteSettings.maxConcurrentStreams]).toEqual([100, 100]));
    login.open();
    await until(() => expect(requests).toHaveLength(300));
    all.open();
    expect(await statuses).toEqual(Array(300).fill(200));
    expect(client.remoteSettings).toMatchObject({ maxConcurrentStreams: 1000, maxHeaderListSize: 65_536 });
  });

  test('with no login make room by dropping the oldest, and never a user’s', async () => {
    const { opened, open } = gate();
    const handle = () => opened.then(() => text('hello'));
    const { session, requests } = await start({ handle, limits: { mostRequestsBeforeLogin: 2 } });
    const first = statusOf(session().request(ADA));
    await until(() => expect(requests).toHaveLength(1));
    const stranger = await deaf(session());
    for (const _ of [1, 2]) expect(await statusOf(stranger.request(STRANGER).on('error', () => {}))).toBe(401);
    const second = statusOf(session().request(ADA));
    await until(() => expect(stranger.destroyed).toBe(true));
    open();
    expect([await first, await second]).toEqual([200, 200]);
  });

  test('that are pipelined count among them', async () => {
    const { sendRaw } = await start({ handle: () => gate().opened, limits: { mostRequestsBeforeLogin: 2 } });
    expect(await sendRaw(`GET /x HTTP/1.1\r\n${HEAD}\r\n`.repeat(5))).toBe('');
  });

  test('with no login have only a short time to take their reply', async () => {
    const { session, logs } = await start({ limits: { headersTimeoutMs: 300 } });
    (await deaf(session())).request(STRANGER).on('error', () => {});
    await until(() => expect(logs).toMatchObject([{ status: 401, aborted: 'the client stopped reading' }]));
  });

  test('of users are bounded, abandoned ones included, with room left for another user', async () => {
    const { opened, open } = gate();
    const handle = ({ user }) => (user === 'ada' ? opened.then(() => text('late')) : text('hello'));
    const { session, requests, logs } = await start({ authenticate, handle, limits: { mostRequests: 2 } });
    const [left, client] = [session(), session()];
    for (const _ of [1, 2]) left.request(ADA).on('error', () => {});
    await until(() => expect(requests).toHaveLength(2));
    left.destroy();
    await until(() => expect(logs.filter((line) => line.aborted)).toHaveLength(2));
    expect([await statusOf(client.request(ADA)), await statusOf(client.request(BOB))]).toEqual([503, 200]);
    open();
    expect(await statusOf(client.request(ADA))).toBe(200);
  });
});

describe.each(HTTP_VERSIONS)('bodies over HTTP/%s', (version) => {
  const limits = { mostBodyBytes: 2560, mostBufferedBytes: 2560, lingerMs: 20 };

  test('of one user leave room for the small ones of another', async () => {
    const { opened, open } = gate();
    const handle = ({ url }) => (url === '/held' ? opened.then(() => text()) : text());
    const { client, as, requests } = await start({ version, authenticate, handle, limits });
    const held = client.put('/held').send('x'.repeat(2560)).then();
    await until(() => expect(requests).toHaveLength(1));
    await client.put('/x').send('x').expect(503);
    await as('bob', 'secret').put('/x').send('x'.repeat(10)).expect(200);
    await as('bob', 'secret').put('/x').send('x'.repeat(11)).expect(503);
    open();
    await held;
  });

  test('are refused and freed as soon as their login ends', async () => {
    const grants = [new Grant()];
    const authenticator = {
      authenticate: async () => new Login({ method: 'password', user: 'ada', grants: [...grants] }, systemClock),
    };
    const { open, client } = await start({ version, authenticator, limits });
    const { request, reply } = open('PUT', { 'content-length': 2560, expect: '100-continue' });
    await once(request, 'continue');
    await new Promise((resolve) => request.write('x'.repeat(2559), resolve));
    await client.put('/x').send('x'.repeat(2560)).expect(503);
    grants.pop().revoke();
    expect((await reply).status).toBe(401);
    await client.put('/x').send('x'.repeat(2560)).expect(200);
  });
});
