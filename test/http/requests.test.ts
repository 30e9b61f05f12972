import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { tooManyHashes } from '../../src/access/passwords/hash-queue.js';
import { HTTP_VERSIONS } from '../support/https-client.js';
import { AUTHORIZATION, gate, HEAD, start, text, until } from './harness.js';

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  test('the service gets the request as it was sent', async () => {
    const { client, requests, url } = await start({ version });
    await client
      .patch('/restconf/data/a=%2F%zz?depth=1')
      .type('application/yang-data+json')
      .send('"Tromsø"')
      .expect(200);
    expect(requests).toEqual([
      {
        method: 'PATCH',
        markPackets: expect.any(Function),
        url: '/restconf/data/a=%2F%zz?depth=1',
        headers: expect.objectContaining({ 'content-type': 'application/yang-data+json' }),
        body: Buffer.from('"Tromsø"'),
        origin: url,
        user: 'ada',
        whenRevoked: expect.any(Function),
        address: '127.0.0.1',
      },
    ]);
    expect(':method' in requests[0].headers).toBe(version === '2');
  });

  test('every method and path goes to the service', async () => {
    const { client } = await start({ version, handle: ({ method, url }) => text(`${method} ${url}`) });
    await client.options('/healthz').expect(200, {}).expect('content-length', '16');
    expect((await client.post('/healthz')).text).toBe('POST /healthz');
    expect((await client.get('/HEALTHZ')).text).toBe('GET /HEALTHZ');
    expect((await client.delete('/%')).text).toBe('DELETE /%');
  });

  test('missing and wrong credentials are 401 with a challenge', async () => {
    const { as, requests } = await start({ version });
    const missing = await as()
      .get('/x')
      .expect(401)
      .expect('www-authenticate', /^Basic realm=/);
    const wrong = await as('ada', 'guess').get('/x').expect(401);
    expect(missing.body.tag).toBe('access-denied');
    expect(wrong.body).toEqual({ tag: 'access-denied', message: 'The user name or the password is wrong' });
    expect(requests).toEqual([]);
  });

  test.each([
    [401, 'www-authenticate', /^Basic/],
    [503, 'retry-after', '1'],
  ])("the service's own %i has %s", async (status, name, value) => {
    const { client } = await start({ version, handle: () => ({ ...text('no'), status }) });
    await client.get('/x').expect(status).expect(name, value);
  });

  test('a busy password check is 503', async () => {
    const { client } = await start({ version, authenticate: () => Promise.reject(tooManyHashes()) });
    await client.get('/x').expect(503).expect('retry-after', '1');
  });

  test('health needs no credentials, and readiness follows the gateway', async () => {
    let isReady = false;
    const { as } = await start({ version, isReady: () => isReady });
    await as().get('/healthz').expect(200);
    await as().get('/readyz').expect(503);
    isReady = true;
    await as().head('/readyz').expect(200);
  });

  test('a body without Content-Length is read whole, also after a slow password check', async () => {
    const authenticate = () => new Promise((resolve) => setTimeout(resolve, 10, 'ada'));
    const { open, requests } = await start({ version, authenticate });
    const pieces = Array.from({ length: 50 }, (_, index) => `${index}é`.repeat(index * 40));
    const { request, reply } = open('PUT');
    for (const piece of pieces) request.write(piece);
    request.end();
    await reply;
    expect(Buffer.from(requests[0].body).toString()).toBe(pieces.join(''));
  });

  test('Expect: 100-continue is granted to a good request', async () => {
    const { open, requests } = await start({ version });
    const { request, reply } = open('PUT', { expect: '100-continue', 'content-length': 2 });
    await once(request, 'continue');
    request.end('ab');
    expect((await reply).status).toBe(200);
    expect(requests[0].body).toEqual(Buffer.from('ab'));
  });

  test.each([
    [401, 'access-denied', { authorization: 'Basic eA==' }],
    [413, 'too-big', { 'content-length': 64 * 1024 * 1024 + 1 }],
    [415, 'invalid-value', { 'content-encoding': 'gzip' }],
    [417, 'invalid-value', { expect: 'magic' }],
  ])('%i %s comes before the body is asked for', async (status, tag, headers) => {
    const { open } = await start({ version, limits: { lingerMs: 20 } });
    const { request, reply } = open('PUT', { expect: '100-continue', 'content-length': 2, ...headers });
    const first = await Promise.race([reply, new Promise((resolve) => request.on('continue', resolve))]);
    expect(first).toEqual({ status, text: expect.stringContaining(`"tag":"${tag}"`) });
  });

  test('a body may be as long as the limit and no longer', async () => {
    const { open, client } = await start({ version, limits: { mostBodyBytes: 10 } });
    await client.put('/x').send('x'.repeat(10)).expect(200);
    const { request, reply } = open('PUT');
    request.write('x'.repeat(11));
    expect((await reply).status).toBe(413);
  });

  test('a client that sends all of a refused body still reads the refusal', async () => {
    const { as } = await start({ version });
    await as().put('/x').send('x'.repeat(4_000_000)).expect(401);
  });

  test('the sender of a refused body is cut off after a while', async () => {
    const { open, logs } = await start({ version, limits: { lingerMs: 20 } });
    open('PUT', { authorization: 'Basic eA==' }).request.write('x');
    await until(() => expect(logs).toMatchObject([{ status: 401 }]));
  });

  test('bodies share a budget until they have been handled', async () => {
    const { opened, open } = gate();
    const handle = () => opened.then(() => text());
    const { client, requests } = await start({
      version,
      handle,
      limits: { mostBodyBytes: 60, mostBufferedBytes: 100 },
    });
    const put = () => client.put('/x').send('x'.repeat(60));
    const first = put().then();
    await until(() => expect(requests).toHaveLength(1));
    expect((await put().expect(503)).body.tag).toBe('resource-denied');
    open();
    await first;
    await put().expect(200);
  });

  test('a body that is broken off never reaches the service, and frees its memory', async () => {
    const limits = { mostBodyBytes: 60, mostBufferedBytes: 60 };
    const { open, client, requests, logs } = await start({ version, limits });
    const { request, leave } = open('PUT', { expect: '100-continue' });
    await once(request, 'continue');
    await new Promise((resolve) => request.write('x'.repeat(50), resolve));
    leave();
    await until(() => expect(logs).toMatchObject([{ aborted: expect.any(String) }]));
    expect(requests).toEqual([]);
    await client.put('/x').send('x'.repeat(60)).expect(200);
  });

  test.each(['stallTimeoutMs', 'bodyTimeoutMs'])('a body that outlasts %s is 408', async (limit) => {
    const { open } = await start({ version, limits: { [limit]: 30 } });
    const { request, reply } = open('PUT');
    request.write('x');
    expect((await reply).status).toBe(408);
  });

  test('a slow body is taken as long as it keeps coming', async () => {
    const { open, requests } = await start({ version, limits: { stallTimeoutMs: 300 } });
    const { request, reply } = open('PUT');
    for (const letter of 'abcdefghijkl') {
      request.write(letter);
      await sleep(30);
    }
    request.end();
    expect((await reply).status).toBe(200);
    expect(requests[0].body).toEqual(Buffer.from('abcdefghijkl'));
  });

  test('none of many short headers is lost', async () => {
    const { client, requests } = await start({ version });
    const many = Object.fromEntries(Array.from({ length: 1200 }, (_, index) => [`x${index}`, '1']));
    await client.get('/x').set(many).set('if-match', '"1"').expect(200);
    expect(requests[0].headers).toMatchObject({ ...many, 'if-match': '"1"' });
  });

  test('the limit on headers follows that on the URL, unless it is set', async () => {
    const { client } = await start({ version, limits: { mostUrlBytes: 50_000 } });
    await client.get(`/${'x'.repeat(49_999)}`).expect(200);
    await client.get(`/${'x'.repeat(50_000)}`).expect(414);
    const strict = await start({ version, limits: { mostUrlBytes: 50_000, mostHeaderBytes: 40_000 } });
    await strict.client.get(`/${'x'.repeat(45_000)}`).expect(431);
  });

  test('a long URL is 414 and long headers are 431', async () => {
    const { client } = await start({ version });
    await client.get(`/${'x'.repeat(16 * 1024 - 1)}`).expect(200);
    expect((await client.get(`/${'x'.repeat(16 * 1024)}`).expect(414)).body.tag).toBe('too-big');
    expect((await client.get('/x').set('x-long', 'x'.repeat(33_000)).expect(431)).body.tag).toBe('too-big');
  });
});

describe('the origin', () => {
  const get = (host) => `GET /x HTTP/1.1\r\n${host}Authorization: ${AUTHORIZATION}\r\nConnection: close\r\n\r\n`;

  test.each([
    ['Gateway.Example.NET:8443', 'https://gateway.example.net:8443'],
    ['my_gateway:443', 'https://my_gateway'],
    ['[::1]:1', 'https://[::1]:1'],
  ])('of %s is %s', async (host, origin) => {
    const { sendRaw, session, requests } = await start();
    await sendRaw(get(`Host: ${host}\r\n`));
    await once(session().request({ ':path': '/x', ':authority': host, authorization: AUTHORIZATION }), 'response');
    expect(requests.map((request) => request.origin)).toEqual([origin, origin]);
  });

  test('is refused when Host is missing, repeated or not a host', async () => {
    const { sendRaw, session } = await start();
    const hosts = ['', "a'b", 'a/b', 'u:p@a', 'a:65536', '[1:2]', '<a>', 'a\r\nHost: b'];
    for (const lines of ['', ...hosts.map((host) => `Host: ${host}\r\n`)]) {
      expect(await sendRaw(get(lines))).toMatch(/^HTTP\/1.1 400 .*malformed-message/s);
    }
    const [head] = await once(session().request({ ':authority': "a'b", authorization: AUTHORIZATION }), 'response');
    expect(head[':status']).toBe(400);
  });

  test('comes from a URL in absolute form', async () => {
    const { sendRaw, requests } = await start();
    await sendRaw(`GET https://other:1/a?b HTTP/1.1\r\n${HEAD}Connection: close\r\n\r\n`);
    expect(requests).toMatchObject([{ origin: 'https://other:1', url: '/a?b' }]);
  });
});

test('a password that is typed into a URL is neither logged nor quoted', async () => {
  const { client, logs } = await start();
  const user = '/restconf/data/yangway:users/user=rd';
  for (const rest of ['=hush', '%3Dhush', '/hush', ':hush', '%20hush', 'hush']) {
    expect((await client.put(`${user}/password${rest}`).expect(400)).text).not.toContain('hush');
  }
  for (const rest of [':hush', ',hush', '/hush', '/pasword=hush', '/password?password=hush', '/password', '']) {
    await client.put(user + rest).expect(200);
  }
  await until(() => expect(logs).toHaveLength(13));
  expect(JSON.stringify(logs)).not.toContain('hush');
  expect(logs.map(({ path }) => path)).toEqual(expect.arrayContaining([`${user}/password`, user]));
});

test('raw UTF-8 in a path is percent-encoded', async () => {
  const { session, requests } = await start();
  const path = Buffer.from('/Tromsø').toString('latin1');
  await once(session().request({ ':path': path, authorization: AUTHORIZATION }), 'response');
  expect(requests[0].url).toBe('/Troms%C3%B8');
});

describe('on HTTP/1.1', () => {
  test.each([
    [400, 'malformed-message', 'GET /a b HTTP/1.1\r\n\r\n'],
    [400, 'malformed-message', `PUT /x HTTP/1.1\r\n${HEAD}Transfer-Encoding: chunked\r\n\r\nzz\r\n`],
    [400, 'malformed-message', `GET ftp://[ HTTP/1.1\r\n${HEAD}Connection: close\r\n\r\n`],
    [408, 'operation-failed', 'GET /x HTTP/1.1\r\nHost: loc'],
    [501, 'operation-not-supported', `PUT /x HTTP/1.1\r\n${HEAD}Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n`],
  ])('a bad request gets %i %s', async (status, tag, bytes) => {
    const { sendRaw, requests } = await start({ limits: { headersTimeoutMs: 300 } });
    expect(await sendRaw(bytes)).toMatch(new RegExp(`^HTTP/1.1 ${status} .*"tag":"${tag}"`, 's'));
    expect(requests).toEqual([]);
  });

  test('a method in small letters is told to use capitals', async () => {
    const { sendRaw } = await start();
    expect(await sendRaw(`patch /x HTTP/1.1\r\n${HEAD}\r\n`)).toMatch(/^HTTP\/1.1 400 .*in capitals/s);
  });

  test('pipelined requests are handled one after the other', async () => {
    let value = 'old';
    async function handle({ method }) {
      if (method === 'PUT') value = await new Promise((resolve) => setTimeout(resolve, 10, 'new'));
      return text(`[${method} ${value}]`);
    }
    const { sendRaw } = await start({ handle });
    const received = await sendRaw(`PUT /x HTTP/1.1\r\n${HEAD}\r\nGET /x HTTP/1.1\r\n${HEAD}Connection: close\r\n\r\n`);
    expect(received.match(/\[.*?\]/g)).toEqual(['[PUT new]', '[GET new]']);
  });

  test('too many pipelined requests end the connection', async () => {
    const { sendRaw } = await start({ handle: () => gate().opened, limits: { mostStreams: 3, closeGraceMs: 10 } });
    expect(await sendRaw(`GET /x HTTP/1.1\r\n${HEAD}\r\n`.repeat(4))).toBe('');
  });
});
