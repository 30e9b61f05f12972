import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { HTTP_VERSIONS } from '../support/https-client.js';
import { AUTHORIZATION, FakeFeed, gate, HEAD, start, until } from './harness.js';

const RELEASED = { releases: 1, misuses: 0 };
const many = (count) => Array.from({ length: count }, (_, index) => String(index).padEnd(20_000));

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  async function listen(limits = {}) {
    const feed = new FakeFeed();
    const server = await start({ version, handle: () => feed.reply, limits });
    return { ...server, feed, reader: await server.client.listen('/x') };
  }

  test('the headers come before any event', async () => {
    const { reader } = await listen();
    expect(reader.headers).toMatchObject({
      'content-type': 'text/event-stream',
      'cache-control': 'no-cache, no-transform',
      'x-accel-buffering': 'no',
    });
    expect('connection' in reader.headers).toBe(version === '1.1');
  });

  test('events are data lines alone, whatever their text, and the feed ends the stream', async () => {
    const { feed, reader, close } = await listen();
    feed.push('one');
    expect(await reader.next()).toBe('one');
    feed.push('a\n\nevent: forged\rid: 1\r\n é\n', '');
    feed.end();
    expect(await reader.next()).toBe('a\n\nevent: forged\nid: 1\n é\n');
    expect(await reader.ended).toBe(true);
    expect(reader.text).toBe(
      'data: one\n\ndata: a\ndata: \ndata: event: forged\ndata: id: 1\ndata:  é\ndata: \n\ndata: \n\n',
    );
    await close();
    expect(feed).toMatchObject(RELEASED);
  });

  test('waiting events go in one write', async () => {
    const { feed, reader } = await listen();
    const chunk = once(reader.stream, 'data');
    for (const message of ['a', 'b', 'c']) feed.push(message);
    expect(await chunk).toEqual(['data: a\n\ndata: b\n\ndata: c\n\n']);
  });

  test('a quiet stream gets comments, and outlives the limits on idleness', async () => {
    const { feed, reader } = await listen({ keepAliveMs: 40, idleTimeoutMs: 150, stallTimeoutMs: 150 });
    await until(() => expect(reader.text).toMatch(/^(:\n\n){5,}$/));
    feed.push('late');
    expect(await reader.next()).toBe('late');
  });

  test('a paused reader leaves the backlog in the feed, then gets all of it in order', async () => {
    const { feed, reader, client } = await listen({ keepAliveMs: 1 });
    const messages = [...many(1000), '€'.repeat(200_000)];
    reader.stream.pause();
    feed.push(...messages);
    for (let taken = -1; taken !== feed.taken; await client.get('/healthz')) taken = feed.taken;
    expect(feed.taken).toBeLessThan(messages.length);
    reader.stream.resume();
    for (const message of messages) expect((await reader.next()) === message).toBe(true);
  });

  test('a reader that takes nothing is dropped', async () => {
    const { feed, reader } = await listen({ stallTimeoutMs: 50 });
    reader.stream.pause();
    feed.push(...many(1000));
    await until(() => expect(feed).toMatchObject(RELEASED));
    reader.stream.resume();
    expect(await reader.ended).toBe(false);
  });

  test('a reader that leaves releases the feed, and is no failure', async () => {
    const { feed, reader, logs } = await listen();
    reader.close();
    await until(() => expect(logs).toMatchObject([{ level: 20, status: 200 }]));
    feed.push('unread');
    await new Promise(setImmediate);
    expect(feed).toMatchObject(RELEASED);
  });

  test('a reader that leaves before the reply releases the feed', async () => {
    const feed = new FakeFeed();
    const held = gate();
    const { open, requests, logs } = await start({ version, handle: () => held.opened.then(() => feed.reply) });
    const { request, leave } = open('GET');
    request.end();
    await until(() => expect(requests).toHaveLength(1));
    leave();
    await until(() => expect(logs).toHaveLength(1));
    held.open();
    await until(() => expect(feed).toMatchObject(RELEASED));
  });

  test('HEAD releases the feed unread', async () => {
    const feed = new FakeFeed();
    feed.push('kept');
    const { client } = await start({ version, handle: () => feed.reply });
    await client.head('/x').expect(200).expect('content-type', 'text/event-stream');
    expect(feed).toMatchObject({ ...RELEASED, taken: 0 });
  });

  test('a feed that throws cuts the stream off', async () => {
    const { feed, reader } = await listen();
    vi.spyOn(feed, 'next').mockImplementation(() => {
      throw new Error('broken');
    });
    feed.push('x');
    expect(await reader.ended).toBe(false);
    expect(feed).toMatchObject(RELEASED);
  });
});

test('streams that are not read do not hold up their neighbour on HTTP/2', async () => {
  const feeds = [];
  function handle() {
    feeds.push(new FakeFeed());
    return feeds.at(-1).reply;
  }
  const connection = (await start({ handle })).session();
  const open = () => connection.request({ ':path': '/x', authorization: AUTHORIZATION }).on('error', () => {});
  await Promise.all([open(), open()].map((stream) => once(stream, 'response')));
  for (const feed of feeds) feed.push(...many(100));
  const live = open().setEncoding('utf8');
  await once(live, 'response');
  feeds[2].push('through');
  expect(await once(live, 'data')).toEqual(['data: through\n\n']);
  expect(feeds[0].taken).toBeLessThan(100);
});

test('a request pipelined behind a stream gets no feed that would never be released', async () => {
  const feed = new FakeFeed();
  const { raw, requests } = await start({ handle: () => feed.reply });
  const { socket } = await raw();
  socket.write(`GET /x HTTP/1.1\r\n${HEAD}\r\n`.repeat(2));
  await once(socket, 'data');
  socket.destroy();
  await until(() => expect(feed).toMatchObject(RELEASED));
  expect(requests).toHaveLength(1);
});
