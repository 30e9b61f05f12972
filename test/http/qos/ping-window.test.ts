import { expect, test } from 'vitest';
import { PingWindow } from '../../../src/http/qos/ping-window.js';

/** Floods a simulated link for 20 s, in steps of 1 ms, and reports on the last 10. */
function flood(bytesPerMs, roundTripMs) {
  const BATCH = 16 * 1024;
  let [now, freeAt, longestQueueMs, bytes] = [0, 0, 0, 0];
  let pending: { at: number; answer(): void } | undefined;
  function ping(onAnswer) {
    const delayMs = Math.max(0, freeAt - now) + roundTripMs;
    pending = { at: now + delayMs, answer: () => onAnswer(delayMs) };
    return true;
  }
  const window = new PingWindow({ ping }, () => {});
  for (; now < 20_000; now += 1) {
    if (pending?.at <= now) {
      const { answer } = pending;
      pending = undefined;
      answer();
    }
    // A sender that is twice as fast as the link, or a batch at a time.
    for (let sent = 0; !window.isFull && sent < 2 * bytesPerMs; sent += BATCH) {
      freeAt = Math.max(freeAt, now) + BATCH / bytesPerMs;
      window.noteSent(BATCH);
      if (now < 10_000) continue;
      bytes += BATCH;
      longestQueueMs = Math.max(longestQueueMs, freeAt - now);
    }
  }
  return { use: bytes / 10_000 / bytesPerMs, longestQueueMs };
}

test.each([
  ['slow and short', 1000, 2],
  ['slow and long', 1000, 100],
  ['fast and long', 30_000, 100],
])('a link that is %s is kept busy, with a short queue', (_, bytesPerMs, roundTripMs) => {
  const { use, longestQueueMs } = flood(bytesPerMs, roundTripMs);
  expect(use).toBeGreaterThan(0.8);
  expect(longestQueueMs).toBeLessThan(150 + roundTripMs);
});

test('a peer that cannot be asked is not waited for', () => {
  const window = new PingWindow({ ping: () => false }, () => {});
  window.noteSent(1_000_000);
  expect(window.isFull).toBe(false);
});
