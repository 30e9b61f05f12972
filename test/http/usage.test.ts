import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { HTTP_VERSIONS } from '../support/https-client.js';
import { HEAD, start, until } from './harness.js';

const repliesOf = (usage) =>
  Object.fromEntries(
    Array.from(usage().requests.byMethod, ([method, { byStatus }]) => [method, Object.fromEntries(byStatus)]),
  );

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  it('counts replies by method and status, and odd methods as one', async () => {
    const { usage, open } = await start({ version });
    for (const words of [['GET'], ['GET'], ['GET', { authorization: 'Basic eDp5' }], ['PURGE'], ['LINK']]) {
      const { request, reply } = open(...words);
      request.end();
      await reply;
    }
    expect(repliesOf(usage)).toEqual({ GET: { 200: 2, 401: 1 }, other: { 200: 2 } });
    expect(usage().requests.abortedBy).toEqual({ client: 0, gateway: 0 });
  });

  it('shows what an upload holds until its client leaves', async () => {
    const { usage, open } = await start({ version });
    const { request, leave } = open('PUT');
    request.write('x'.repeat(100));
    await until(() => expect(usage()).toMatchObject({ connections: 1, openRequests: 1, bodyBytes: 100 }));
    leave();
    await until(() => expect(usage()).toMatchObject({ openRequests: 0, bodyBytes: 0 }));
    expect(usage().requests.abortedBy).toEqual({ client: 1, gateway: 0 });
  });
});

it('counts a request that cannot be parsed', async () => {
  const { usage, sendRaw } = await start();
  await sendRaw(`GET /a b HTTP/1.1\r\n${HEAD}\r\n`);
  expect(repliesOf(usage)).toEqual({ other: { 400: 1 } });
});

it('counts a connection that is dropped to make room', async () => {
  const { usage, raw, session } = await start({ limits: { mostConnections: 1 } });
  await raw();
  await once(session(), 'connect');
  expect(usage()).toMatchObject({ connections: 1, droppedConnections: 1 });
});
