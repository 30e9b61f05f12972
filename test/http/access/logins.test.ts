import { describe, expect, it, vi } from 'vitest';
import { SESSION_MS } from '../../../src/access/sessions.js';
import { HTTP_VERSIONS } from '../../support/https-client.js';
import { JSON_TYPE } from '../../support/site.js';
import { until } from '../harness.js';
import { expectTerminated, startWithAccess, USERS, uriIn } from './harness.js';

vi.mock('node:crypto', async (original) =>
  (await import('../../access/cheap-scrypt.js')).withCheapScrypt(await original()),
);

const FOREIGN = 'https://app.example';
const deleteAda = ({ admin }) => admin.delete(`${USERS}/user=ada`).expect(204);
const newPassword = ({ merge }) => merge({ 'yangway:users': { user: [{ name: 'ada', password: 'new' }] } }).expect(204);

async function logIn({ client, url }) {
  const { headers } = await client.post('/login').expect(200);
  return { cookie: `other=1; ${headers['set-cookie'][0].split(';')[0]}`, origin: url };
}

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  it.each([
    ['deletion', deleteAda],
    ['a new password', newPassword],
  ])('%s ends cached credentials, sessions and streams', async (_name, change) => {
    const gateway = await startWithAccess({ version });
    const { client, anyone, openStream } = gateway;
    const session = await logIn(gateway);
    const streams = [await openStream(client), await openStream(anyone, session)];
    await change(gateway);
    for (const stream of streams) await expectTerminated(stream);
    await client.get('/restconf').expect(401);
    await anyone.get('/restconf').set(session).expect(401);
  });

  it('refuses a request whose user was deleted while its body was arriving', async () => {
    const gateway = await startWithAccess({ version });
    const authenticate = vi.spyOn(gateway.authenticator, 'authenticate');
    const { request, reply } = gateway.open('PUT');
    request.write('{');
    await until(() => expect(authenticate).toHaveResolved());
    await deleteAda(gateway);
    request.end('}');
    expect(await reply).toMatchObject({ status: 401, text: expect.stringContaining('The login ended') });
  });

  it('gives a cookie at /login, which /logout ends with its streams', async () => {
    const gateway = await startWithAccess({ version });
    const { client, anyone, whoIs } = gateway;
    const { headers, body } = await client.post('/login');
    expect([body, headers['set-cookie']]).toEqual([
      { user: 'ada', expires: '2030-01-01T12:00:00.000Z' },
      [expect.stringMatching(/^__Host-yangway=[\w-]{43}; Max-Age=43200; Path=\/; Secure; HttpOnly; SameSite=Strict$/)],
    ]);
    const [session, other] = [await logIn(gateway), await logIn(gateway)];
    const stream = await gateway.openStream(anyone, session);
    await anyone.post('/login').set(session).expect(401);
    await anyone
      .post('/logout')
      .set(session)
      .expect(204)
      .expect('set-cookie', /Max-Age=0/);
    await expectTerminated(stream);
    expect(await whoIs(anyone.get('/restconf').set(session))).toBe('The session has ended; log in again');
    expect(await whoIs(anyone.get('/restconf').set(other))).toBe('ada');
    await gateway.clock.advance(SESSION_MS);
    await anyone.get('/restconf').set(other).expect(401);
  });

  it('challenges for Basic, but not where a page would get a dialog', async () => {
    const { anyone, as } = await startWithAccess({ version });
    const replies = [
      await anyone.get('/restconf'),
      await as('ada', 'guess').post('/login'),
      await anyone.get('/restconf').set('cookie', '__Host-yangway=old'),
    ];
    expect(replies.map(({ status, headers }) => `${status} ${headers['www-authenticate']}`)).toEqual([
      '401 Basic realm="yangway", charset="UTF-8"',
      '401 Cookie realm="yangway"',
      '401 Cookie realm="yangway"',
    ]);
    await anyone.put('/login').expect(405).expect('allow', 'GET, HEAD, POST');
  });

  it('takes a write only from a page that may make it', async () => {
    const gateway = await startWithAccess({ version, corsOrigins: ['https://listed.example'] });
    const { client, anyone, subscribe, url } = gateway;
    const { cookie } = await logIn(gateway);
    const statuses = async (headers) => [
      (await subscribe(client, headers)).status,
      (await subscribe(anyone, { ...headers, cookie })).status,
    ];
    expect(await statuses({ origin: url })).toEqual([200, 200]);
    expect(await statuses({ origin: 'null', 'sec-fetch-site': 'same-origin' })).toEqual([200, 200]);
    expect(await statuses({})).toEqual([200, 403]);
    expect(await statuses({ origin: 'https://listed.example' })).toEqual([200, 403]);
    for (const origin of [FOREIGN, 'null', 'https://127.0.0.1:1'])
      expect(await statuses({ origin })).toEqual([403, 403]);
    expect(await statuses({ 'sec-fetch-site': 'same-site' })).toEqual([403, 403]);
    await client.post('/login').set({ origin: FOREIGN }).expect(403);
    await anyone.post('/logout').set({ cookie }).expect(403);
    await anyone.get('/restconf').set({ cookie }).expect(200);
  });

  it('has CORS for the listed origins alone', async () => {
    const preflight = (client, origin) =>
      client
        .options(USERS)
        .set({ origin, 'access-control-request-method': 'PUT', 'access-control-request-headers': 'authorization' });
    const corsIn = ({ headers }) => Object.keys(headers).filter((name) => name.startsWith('access-control'));
    const off = await startWithAccess({ version });
    expect(corsIn(await preflight(off.anyone, FOREIGN).expect(401))).toEqual([]);

    const { anyone, client, openStream } = await startWithAccess({ version, corsOrigins: [FOREIGN] });
    expect(corsIn(await preflight(anyone, 'https://other.example').expect(403))).toEqual([]);
    expect((await preflight(anyone, FOREIGN).expect(204)).headers).toMatchObject({
      'access-control-allow-origin': FOREIGN,
      'access-control-allow-methods': expect.stringContaining('PUT'),
      'access-control-allow-headers': 'authorization',
    });
    const from = { origin: FOREIGN };
    for (const path of ['/login', '/logout']) {
      await anyone.options(path).set(from).set('access-control-request-method', 'POST').expect(204);
    }
    for (const { headers } of [await anyone.get('/restconf').set(from), await openStream(client, from)]) {
      expect(headers).toMatchObject({
        'access-control-allow-origin': FOREIGN,
        'access-control-expose-headers': expect.stringContaining('ETag, Location'),
        vary: expect.stringContaining('Origin'),
      });
      expect(headers['access-control-allow-credentials']).toBeUndefined();
    }
  });

  it('believes forwarded headers from a trusted proxy alone, and publicUrl before them', async () => {
    const headers = { 'x-forwarded-for': '203.0.113.9, 192.0.2.7:4711, 10.1.2.3', 'x-forwarded-host': 'gw.example' };
    async function seenWith(options) {
      const { client, subscribe, requests } = await startWithAccess({ version, ...options });
      return [new URL(uriIn(await subscribe(client, headers))).hostname, requests.at(-1).address];
    }
    expect(await seenWith({ trustedProxies: ['10.0.0.0/8'] })).toEqual(['127.0.0.1', '127.0.0.1']);
    expect(await seenWith({ trustedProxies: ['127.0.0.1', '10.0.0.0/8'] })).toEqual(['gw.example', '192.0.2.7']);
    expect(await seenWith({ trustedProxies: ['127.0.0.1'], publicUrl: FOREIGN })).toEqual(['app.example', '10.1.2.3']);
  });

  it('answers a guesser with 429, by the address that the proxy gives', async () => {
    const { authenticator, as } = await startWithAccess({ version, trustedProxies: ['127.0.0.1'] });
    const guesses = Array.from({ length: 20 }, (_, index) => {
      const authorization = `Basic ${btoa(`ada:${index}`)}`;
      return authenticator.authenticate({ authorization, address: '192.0.2.7', connection: {} }).catch(() => {});
    });
    // The thirteenth waits on the clock.
    await Promise.all(guesses.slice(0, 12));
    const from = (address) => as('ada', 'secret').get('/restconf').set('x-forwarded-for', address);
    await from('192.0.2.7').expect(429).expect('retry-after', '10').expect('content-type', JSON_TYPE);
    await from('192.0.2.8').expect(200);
  });

  it('logs no token from a mistyped URL', async () => {
    const { client, subscribe, logs } = await startWithAccess({ version });
    const token = uriIn(await subscribe(client))
      .split('/')
      .at(-1);
    for (const prefix of ['/restconf/subscription/', '/restconf/subscriptions', '/restconf/subs/', '/']) {
      await client.get(prefix + token).expect(404);
    }
    await until(() => expect(logs.filter(({ status }) => status === 404)).toHaveLength(4));
    expect(JSON.stringify(logs)).not.toContain(token);
  });
});
