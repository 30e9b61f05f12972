import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HTTP_VERSIONS, httpsClient } from '../support/https-client.js';
import { hasNativeLink, slowLink } from '../support/slow-link.mjs';
import { ca, FakeFeed, start, until } from './harness.js';
import { messages, sharedConnection } from './qos/shared-connection.js';

const IMPATIENT = { keepAliveMs: 50, stallTimeoutMs: 250 };
/** Longer than a test may take, so a probe that resolves has had its answer. */
const ENDLESS = 600_000;

async function listen(version, limits) {
  const feed = new FakeFeed();
  const { port, logs } = await start({ version, handle: () => feed.reply, limits });
  const link = await slowLink(port);
  onTestFinished(link.close);
  const reader = await httpsClient({ url: link.url, ca, version, user: 'ada', password: 'secret' }).listen('/x');
  return { feed, link, reader, logs };
}

describe.runIf(hasNativeLink).each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  test('keep-alives find a reader whose packets have stopped', async () => {
    const { feed, link, logs } = await listen(version, IMPATIENT);
    link.vanish();
    await until(() => expect(feed.releases).toBe(1));
    expect(logs).toMatchObject([{ aborted: 'the client stopped answering' }]);
  });

  test('a probe releases such a reader', async () => {
    const { feed, link } = await listen(version, { probeMs: 700 });
    link.vanish();
    await feed.probe();
    expect(feed).toMatchObject({ releases: 1, misuses: 0 });
  });

  test('probes of a live reader end with its answer, and leave its events whole', async () => {
    const { feed, reader } = await listen(version, { probeMs: ENDLESS });
    await Promise.all(Array.from({ length: 30 }, feed.probe));
    await feed.probe();
    feed.push('still here');
    expect(await reader.next()).toBe('still here');
  });

  test('a probe keeps a reader that has paused its stream', async () => {
    const { feed, reader } = await listen(version, { probeMs: 200 });
    reader.stream.pause();
    feed.push(...messages(2000, 10_000));
    await sleep(200);
    await feed.probe();
    expect(feed.releases).toBe(0);
  });
});

test('over HTTP/2, a PING finds a reader that is gone behind a relay that still acknowledges', async () => {
  const { feed, link } = await listen('2', IMPATIENT);
  link.freeze();
  await until(() => expect(feed.releases).toBe(1));
});

test.runIf(hasNativeLink)('over HTTP/2, a slow reader is kept although its PING waits behind data', async () => {
  const { listen, session } = await sharedConnection({ bytesPerSecond: 100_000, limits: { probeMs: 1000 } });
  // With wide windows, the reader has no cause to send anything.
  session.settings({ initialWindowSize: 2 ** 24 });
  await once(session, 'localSettings');
  session.setLocalWindowSize(2 ** 24);
  const reader = await listen('feed');
  reader.feed.push(...messages(100, 10_000));
  await until(() => expect(reader.text.length).toBeGreaterThan(20_000));
  await reader.feed.probe();
  expect(reader.feed.releases).toBe(0);
});

test('a failed probe cuts off its own stream alone', async () => {
  const { listen, link } = await sharedConnection({ limits: { probeMs: 50 } });
  const [probed, other] = [await listen('probed'), await listen('other')];
  link.freeze();
  await probed.feed.probe();
  expect([probed.feed.releases, other.feed.releases]).toEqual([1, 0]);
});

test('a client that has sent GOAWAY, and so gets no PING, is kept', async () => {
  const { listen, session } = await sharedConnection({
    limits: { keepAliveMs: 20, stallTimeoutMs: 150, probeMs: 100 },
  });
  const reader = await listen('feed');
  session.close();
  await until(() => expect(reader.text).toMatch(/^(:\n\n){15,}$/));
  await reader.feed.probe();
  expect(reader.feed.releases).toBe(0);
});
