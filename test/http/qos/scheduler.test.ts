import { once } from 'node:events';
import { expect, test } from 'vitest';
import { text, until } from '../harness.js';
import { messages, sharedConnection } from './shared-connection.js';

const MB = 1_000_000;
const whole = (reader) => until(() => expect(reader.stream.closed).toBe(true));

test.each([
  ['short events', () => messages(20_000, 92)],
  ['one long text', () => messages(1, 2 * MB)],
  ['one event in pieces', () => [messages(30, 70_000)]],
  ['characters of three bytes', () => messages(100, 7000, '€')],
])('a feed of %s gets its share of bytes beside one that weighs three times as much', async (_, lightMessages) => {
  const { listen, bytesBeforeEndOf } = await sharedConnection();
  const [heavy, light] = [await listen('heavy', { weight: 192 }), await listen('light', { weight: 64 })];
  const sent = lightMessages();
  light.feed.push(...sent);
  heavy.feed.push(...messages(3000, 992));
  for (const { feed } of [heavy, light]) feed.end();
  await Promise.all([heavy, light].map(whole));
  expect(bytesBeforeEndOf('heavy', 'light') / MB).toBeCloseTo(1, 1);
  expect(light.text === sent.map((message) => `data: ${[message].flat().join('')}\n\n`).join('')).toBe(true);
});

test("a grandparent's backlog goes first, although the parent is idle", async () => {
  const { listen, bytesBeforeEndOf } = await sharedConnection();
  const child = await listen('child', { parent: 'parent', weight: 255 });
  await listen('parent', { parent: 'root' });
  const root = await listen('root', { parent: 'elsewhere', weight: 1 });
  for (const { feed } of [child, root]) {
    feed.push(...messages(100, 10_000));
    feed.end();
  }
  await Promise.all([child, root].map(whole));
  // The root's last write may share the connection with the child's first.
  expect(bytesBeforeEndOf('root', 'child')).toBeLessThan(70_000);
  expect(child.text).toHaveLength(100 * 10_008);
});

test('in a cycle, the messages are taken in the order in which they were queued', async () => {
  const { listen } = await sharedConnection();
  const readers = { a: await listen('a', { parent: 'b', weight: 255 }), b: await listen('b', { parent: 'a' }) };
  const queued = [...'baabbbabaaab'];
  const taken = [];
  function* pieces(name) {
    yield* messages(3, 20_000);
    taken.push(name);
  }
  for (const name of queued) readers[name].feed.push(pieces(name));
  await until(() => expect(taken).toEqual(queued));
});

test.each([
  ['as usual', () => {}],
  ['after a GOAWAY, when no PING can be sent', (session) => session.close()],
])('a paused parent does not freeze its dependant, and loses nothing: %s', async (_, prepare) => {
  const { listen, session } = await sharedConnection();
  const [parent, child] = [await listen('parent'), await listen('child', { parent: 'parent' })];
  prepare(session);
  parent.stream.pause();
  for (const { feed } of [parent, child]) feed.push(...messages(100, 10_000));
  await until(() => expect(child.text.length).toBe(100 * 10_008));
  expect(parent.feed.taken).toBeLessThan(50);
  parent.stream.resume();
  await until(() => expect(parent.text.length).toBe(100 * 10_008));
});

test('forty paused streams do not freeze the one that is read', async () => {
  const { listen } = await sharedConnection();
  const readers = await Promise.all(Array.from({ length: 41 }, (_, index) => listen(`feed${index}`)));
  for (const { stream } of readers.slice(1)) stream.pause();
  for (const { feed } of readers) feed.push(...messages(100, 10_000));
  await until(() => expect(readers[0].text.length).toBe(100 * 10_008));
});

test('a dependant that is held back gets keep-alives, can end, and goes on when its parent leaves', async () => {
  const { listen } = await sharedConnection({ bytesPerSecond: 4 * MB, limits: { keepAliveMs: 20 } });
  const parent = await listen('parent');
  const [child, ending] = [await listen('child', { parent: 'parent' }), await listen('ending', { parent: 'parent' })];
  parent.feed.push(...messages(10_000, 10_000));
  child.feed.push('late');
  child.text = '';
  ending.feed.end();
  await whole(ending);
  await until(() => expect(child.text).toMatch(/^(:\n\n){3,}$/));
  parent.stream.close();
  await until(() => expect(child.text).toContain('data: late\n\n'));
});

/** A dependant whose parent floods from the middle of the dependant's first event on. */
async function heldWithinEvent(limits) {
  const { listen } = await sharedConnection({ bytesPerSecond: 4 * MB, limits });
  const [parent, child] = [await listen('parent', { weight: 1 }), await listen('child', { parent: 'parent' })];
  function* pieces() {
    yield 'x'.repeat(20_000);
    parent.feed.push(...messages(10_000, 10_000));
    yield* messages(4, 20_000);
  }
  child.feed.push(pieces());
  return { parent, child, event: `data: ${'x'.repeat(100_000)}\n\n` };
}

test('a dependant that is held back within an event finishes that one alone, and gets keep-alives', async () => {
  const { child, event } = await heldWithinEvent({ keepAliveMs: 20 });
  child.feed.push('late');
  await until(() => expect(/x\n\n(:\n\n){3}/.test(child.text)).toBe(true));
  expect(child.text.replaceAll(':\n\n', '') === event).toBe(true);
});

test('a dependant that is held back within an event can end, with the event whole', async () => {
  const { parent, child, event } = await heldWithinEvent();
  await until(() => expect(parent.text.length).toBeGreaterThan(200_000));
  expect(child.text.length).toBeLessThan(event.length);
  child.feed.end();
  await whole(child);
  expect(child.text === event).toBe(true);
});

test.each([
  ['whole', () => messages(1, MB)],
  ['in pieces', () => messages(16, MB / 16)],
])('a long reply, %s, has half of the connection beside twenty floods', async (_, body) => {
  const { listen, get, bytesBeforeEndOf } = await sharedConnection({ bytesPerSecond: 10 * MB });
  const names = Array.from({ length: 20 }, (_, index) => `events${index}`);
  const floods = await Promise.all(names.map((name) => listen(name, { weight: 255 })));
  for (const { feed } of floods) feed.push(...messages(1000, 10_000));
  const reply = await get('reply', () => text(...body()));
  const before = floods.reduce((sum, { text }) => sum + text.length, 0);
  await whole(reply);
  expect(reply.text).toHaveLength(MB);
  const passed = names.reduce((sum, name) => sum + bytesBeforeEndOf('reply', name), 0) - before;
  expect(passed).toBeGreaterThan(MB / 2);
  expect(passed).toBeLessThan(2 * MB);
});

test('a reply whose client leaves while it waits for a turn is given up', async () => {
  const { listen, get } = await sharedConnection({ bytesPerSecond: 4 * MB });
  (await listen('events')).feed.push(...messages(10_000, 10_000));
  let isGivenUp = false;
  function* body() {
    try {
      for (;;) yield 'x'.repeat(MB);
    } finally {
      isGivenUp = true;
    }
  }
  const { stream } = await get('reply', () => ({ ...text(), body: body() }));
  await once(stream, 'data');
  stream.close();
  await until(() => expect(isGivenUp).toBe(true));
});
