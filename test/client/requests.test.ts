import { describe, expect, it, vi } from 'vitest';
import { createClient, path, RestconfError } from '../../src/client/index.js';
import { START } from '../support/lab.js';
import { ORIGIN, openSite } from '../support/site.js';
import { clientAt } from './site-client.js';

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A client whose every request gets the same reply. */
function answering(reply = () => new Response(null, { status: 204 }), options = {}) {
  const fetch = vi.fn(async (...request) => reply(...request));
  return { client: createClient({ url: ORIGIN, fetch, ...options }), calls: fetch.mock.calls };
}

describe('data', () => {
  it('is read, replaced, merged, created and deleted', async () => {
    const client = clientAt(await openSite());
    await client.put('/lab:lab/site', { 'lab:site': 'there' });
    await client.merge('/lab:lab/port=p1', { 'lab:port': [{ mtu: 9000 }] });
    await client.create('/lab:lab', { 'lab:port': [{ name: 'p3' }] });
    await client.delete('lab:lab/port=p2');
    expect((await client.get('/lab:lab', { datastore: 'running' })).data).toEqual({
      'lab:lab': { site: 'there', dns: ['a', 'b'], port: [{ ...START.port[0], mtu: 9000 }, { name: 'p3' }] },
    });
  });

  it('takes any text in a key and in a query', async () => {
    const client = clientAt(await openSite());
    const name = 'Gi0/1, a+b?#%2F\\ é';
    await client.put(path`/lab:lab/port=${name}`, { 'lab:port': [{ name }] });
    const query = { where: `name = "${name}"`, 'with-origin': true, limit: 5, depth: undefined };
    const { data } = await client.get('/lab:lab/port', { datastore: 'operational', query });
    expect(data).toMatchObject({ 'lab:port': [{ name, mtu: 1500 }] });
  });

  it('is written under the tag of a read or of the last edit, and not under an older one', async () => {
    const client = clientAt(await openSite());
    const read = await client.get('/lab:lab/site');
    const written = await client.put('/lab:lab/site', { site: 'one' }, { ifMatch: read.etag });
    const late = await failureOf(client.put('/lab:lab/site', { site: 'two' }, { ifMatch: read.etag }));
    expect(late.status).toBe(412);
    await client.put('/lab:lab/site', { site: 'three' }, { ifMatch: written.etag });
  });

  it('stays as it is in a dry run, whose patch can then be sent', async () => {
    const client = clientAt(await openSite());
    const edits = [{ operation: 'move', target: '/dns=b', where: 'first' }];
    const { patch } = await client.patch('/lab:lab', edits, { dryRun: true });
    expect((await client.get('/lab:lab/dns')).data).toEqual({ 'lab:dns': ['a', 'b'] });
    await client.patch('/', patch.edit, { comment: 'b is nearer' });
    expect((await client.get('/lab:lab/dns')).data).toEqual({ 'lab:dns': ['b', 'a'] });
    expect(JSON.stringify((await client.get('/yangway:history')).data)).toContain('b is nearer');
    expect((await client.put('/lab:lab/site', { site: 'here' }, { dryRun: true })).patch.edit).toEqual([]);
  });

  it('goes back unless it is confirmed', async () => {
    const site = await openSite();
    const client = clientAt(site);
    await client.put('/lab:lab/site', { site: 'for now' }, { confirmTimeout: 5 });
    await site.clock.advance(5000);
    await vi.waitFor(async () => expect((await client.get('/lab:lab/site')).data).toEqual({ 'lab:site': 'here' }));
  });
});

describe('an operation', () => {
  it.each([
    ['lab:reboot', '/restconf/operations/lab:reboot', 'lab'],
    ['/lab:lab/port=a:b/reset', '/restconf/data/lab:lab/port=a:b/reset', 'lab'],
    ['/lab:lab/more:extra/reset', '/restconf/data/lab:lab/more:extra/reset', 'more'],
  ])('%s has its input wrapped and its output unwrapped', async (operation, target, module) => {
    const { client, calls } = answering(() => Response.json({ [`${module}:output`]: { at: 'noon' } }));
    expect(await client.device('r 1').invoke(operation, { count: 2n ** 60n })).toEqual({ at: 'noon' });
    expect(calls).toMatchObject([
      [`${ORIGIN}/devices/r%201${target}`, { method: 'POST', body: `{"${module}:input":{"count":"${2n ** 60n}"}}` }],
    ]);
  });

  it('with no output gives no members', async () => {
    const client = clientAt(await openSite());
    expect(await client.invoke('yangway:publish', { event: [{ content: { 'lab:alarm': { level: 1 } } }] })).toEqual({});
  });
});

describe('an error', () => {
  const fault = {
    status: 400,
    tag: 'invalid-value',
    path: "/lab:lab/port[name='p1']/mtu",
    message: '20 is outside the range 68..9216.',
  };

  it("has the gateway's fields", async () => {
    const error = await failureOf(clientAt(await openSite()).put('/lab:lab/port=p1/mtu', { mtu: 20 }));
    expect(error).toBeInstanceOf(RestconfError);
    expect(error).toMatchObject(fault);
  });

  it('names the edit of a patch that is at fault, if one is', async () => {
    const client = clientAt(await openSite());
    const good = { operation: 'delete', target: '/site' };
    const bad = { operation: 'merge', target: '/port=p1/mtu', value: { mtu: 20 } };
    expect(await failureOf(client.patch('/lab:lab', [good, bad]))).toMatchObject({
      ...fault,
      errors: [{ editId: '2' }],
    });
    const dangling = { operation: 'merge', target: '/uplink', value: { uplink: 'p9' } };
    expect(await failureOf(client.patch('/lab:lab', [dangling]))).toMatchObject({ appTag: 'instance-required' });
  });

  it.each([
    [
      () => new Response('<h1>Busy', { status: 503, headers: { 'retry-after': '3' } }),
      { status: 503, retryAfterMs: 3000 },
    ],
    [() => new Response('<h1>Welcome'), { status: 200, tag: 'malformed-message' }],
    [
      () => Promise.reject(new TypeError('fetch failed', { cause: new AggregateError([new Error('refused')]) })),
      { status: 0, message: `No answer from ${ORIGIN}: refused.` },
    ],
  ])('is made of what is no RESTCONF reply (%#)', async (reply, expected) => {
    expect(await failureOf(answering(reply).client.get('/'))).toMatchObject({ name: 'RestconfError', ...expected });
  });

  it("is the signal's own reason after an abort", async () => {
    expect(await failureOf(answering().client.get('/', { signal: AbortSignal.abort('enough') }))).toBe('enough');
  });
});

describe('a login', () => {
  it.each([
    [{ user: 'åse', password: 'pä:ss ☃' }, `Basic ${Buffer.from('åse:pä:ss ☃').toString('base64')}`],
    [{ token: 'a.b.c' }, 'Bearer a.b.c'],
    [{}, undefined],
  ])('of %j is sent', async (login, authorization) => {
    const { client, calls } = answering(undefined, login);
    await client.get('/');
    expect(calls[0][1].headers.authorization).toBe(authorization);
  });

  it.each([
    [{ url: 'localhost:8443' }, 'origin'],
    [{ url: `${ORIGIN}/devices/r1/restconf` }, 'origin'],
    [{ url: 'https://ada:hush@gateway.test' }, 'must not hold credentials'],
    [{ url: 'http://gateway.test', token: 'hush' }, 'in the clear'],
    [{ user: 'ada' }, 'both a user and a password'],
    [{ token: 'hush\n' }, 'line breaks'],
    [{ token: 'hush', user: 'ada' }, 'not both'],
  ])('of %j is refused, with no secret in the message', (options, message) => {
    expect(() => answering(undefined, options)).toThrow(message);
    expect(() => answering(undefined, options)).not.toThrow('hush');
  });
});

describe('a path', () => {
  it('cannot leave its datastore or its device', async () => {
    const { client, calls } = answering();
    await expect(client.delete(path`/lab:lab/${'..'}`)).rejects.toThrow(TypeError);
    await expect(client.delete('/lab:lab/%2E%2e/x')).rejects.toThrow(TypeError);
    expect(() => client.device('..')).toThrow(TypeError);
    expect(() => path`/lab:lab/port=${undefined}`).toThrow(TypeError);
    await client.delete('/lab:lab/port=a?b#c\\d\te');
    expect(calls.map(([url]) => url)).toEqual([`${ORIGIN}/restconf/data/lab:lab/port=a%3Fb%23c%5Cd%09e`]);
  });
});
