import { expect, onTestFinished, test } from 'vitest';
import { HTTP_VERSIONS, httpsClient } from '../support/https-client.js';
import { LINK_BYTES_PER_SECOND, medianOf, tryDependency, tryWeights } from '../support/qos-trials.mjs';
import { slowLink } from '../support/slow-link.mjs';
import { serveAlarms } from './serve-alarms.js';

const BYTES_IN_150_MS = LINK_BYTES_PER_SECOND * 0.15;

test.each([
  ['with koffi and wide windows', true, 'wide'],
  ['with koffi and narrow windows', true, 'narrow'],
  ['without koffi and with wide windows', false, 'wide'],
  ['without koffi and with narrow windows', false, 'narrow'],
])(
  'at 1 MB/s %s, weights of 192 and 64 give 3:1 and a parent overtakes its dependant',
  async (_, hasKoffi, windows) => {
    const { subscriber } = await serveAlarms({ hasKoffi });
    const { ratio } = await tryWeights(subscriber, windows, 1_000_000);
    expect(ratio).toBeGreaterThan(2.7);
    expect(ratio).toBeLessThan(3.3);
    const samples = await tryDependency(subscriber, windows, 7);
    expect(medianOf(samples.map(({ bytesAhead }) => bytesAhead))).toBeLessThan(BYTES_IN_150_MS);
  },
);

test.each(HTTP_VERSIONS)('over HTTP/%s, a live reader keeps its seat and a dead one does not', async (version) => {
  const { subscriber, port, ...place } = await serveAlarms();
  const link = await slowLink(port);
  onTestFinished(link.close);
  const { path } = await subscriber.establish({});
  const listenAt = (url) => httpsClient({ ...place, url, version, user: 'admin' }).listen(path);
  expect((await listenAt(link.url)).status).toBe(200);
  expect((await listenAt(place.url)).status).toBe(409);
  link.vanish();
  const reader = await listenAt(place.url);
  await subscriber.publish('major', ['welcome back']);
  expect(await reader.next()).toContain('welcome back');
});
