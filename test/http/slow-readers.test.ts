import { once } from 'node:events';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startStallTimer } from '../../src/http/stall-timer.js';
import { httpsClient } from '../support/https-client.js';
import { hasNativeLink, slowLink } from '../support/slow-link.mjs';
import { ca, FakeFeed, start, text, until } from './harness.js';
import { messages, sharedConnection } from './qos/shared-connection.js';

describe('a stall timer', () => {
  afterEach(() => vi.useRealTimers());

  test.each([
    ['cannot be counted', () => undefined, 60],
    ['stand still', () => 1e6, 75],
    ['are only those of PINGs', (seconds) => 3 * seconds, 75],
    ['stop after five minutes', (seconds) => 1000 * Math.min(seconds, 300), 360],
  ])('ends once, if the bytes %s', (_, bytesAt, expected) => {
    vi.useFakeTimers({ now: 0 });
    const stalls = [];
    const seconds = () => Date.now() / 1000;
    startStallTimer(
      60_000,
      () => bytesAt(seconds()),
      () => stalls.push(seconds()),
    );
    vi.advanceTimersByTime(1_000_000);
    expect(stalls).toEqual([expected]);
  });
});

describe.runIf(hasNativeLink)('a steady reader whose writes outlast the stall timeout', () => {
  const bytesPerSecond = 150_000;
  const limits = { stallTimeoutMs: 300, closeGraceMs: 10 };
  const longReply = () => text(...messages(200, 100_000));
  const cutOff = (logs) => logs.filter(({ aborted }) => aborted !== undefined);

  function replay() {
    const feed = new FakeFeed();
    feed.push(...messages(2000, 10_000));
    return feed.reply;
  }

  test.each([
    ['events', replay],
    ['a long reply', longReply],
  ])('keeps %s over HTTP/1.1', async (_, handle) => {
    const { port, logs } = await start({ version: '1.1', handle, limits });
    const link = await slowLink(port, bytesPerSecond);
    onTestFinished(link.close);
    const client = httpsClient({ url: link.url, ca, version: '1.1', user: 'ada', password: 'secret' });
    const reader = await client.listen('/x');
    await until(() => expect(reader.text.length).toBeGreaterThan(150_000));
    expect(cutOff(logs)).toEqual([]);
  });

  test.each([65_535, 2 ** 24])('keeps long replies that share HTTP/2 windows of %i bytes', async (window) => {
    const { get, session, server } = await sharedConnection({ bytesPerSecond, limits });
    session.settings({ initialWindowSize: window });
    await once(session, 'localSettings');
    session.setLocalWindowSize(window);
    const readers = await Promise.all(['a', 'b', 'c'].map((name) => get(name, longReply)));
    await until(() => expect(readers.map(({ text }) => text).join('').length).toBeGreaterThan(150_000));
    expect(cutOff(server.logs)).toEqual([]);
  });
});

test('a paused HTTP/2 stream is dropped although its neighbour takes events', async () => {
  const { listen } = await sharedConnection({ limits: { stallTimeoutMs: 200 } });
  const [paused, busy] = [await listen('paused'), await listen('busy')];
  paused.stream.pause();
  paused.feed.push(...messages(100, 10_000));
  await until(() => {
    busy.feed.push('x'.repeat(2000));
    expect(paused.feed.releases).toBe(1);
  });
  expect(busy.feed.releases).toBe(0);
});
