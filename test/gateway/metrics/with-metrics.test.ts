import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withMetrics } from '../../../src/gateway/metrics/with-metrics.js';
import { RequestCounts } from '../../../src/http/request-counts.js';
import { createService } from '../../../src/restconf/create-service.js';
import { USUAL_SUBSCRIPTION_LIMITS } from '../../../src/subscriptions/limits.js';
import { establish, onChange, periodic, SN, STREAM, setSite, subscribe } from '../../subscriptions/harness.js';
import { parseMetrics } from '../../support/parse-metrics.js';
import { PROJECT } from '../../support/program.js';
import { recordingLogger } from '../../support/recording-logger.js';
import { clientOf, LAB_URL, refusalOf } from '../../support/site.js';
import { DEVICES, openFleet, rootOf } from '../devices/harness.js';

const MANUAL = readFileSync(`${PROJECT}docs/metrics.md`, 'utf8');
const reading = (path, action = 'permit') => ({ name: path, path, 'access-operations': 'read', action });

async function openMeasured(options) {
  const site = await openFleet(options);
  const requests = new RequestCounts();
  const usage = { requests, connections: 0, droppedConnections: 0, openRequests: 0, bodyBytes: 0 };
  const service = withMetrics(createService(site.sites, recordingLogger().logger), site.sites, () => usage);
  const as = (user) => clientOf(service, { user });
  async function scrape(pattern = /./, user = 'admin') {
    const { status, text } = await as(user).get('/metrics');
    expect(status).toBe(200);
    return Object.fromEntries(Object.entries(parseMetrics(text)).filter(([series]) => pattern.test(series)));
  }
  return { site, requests, as, scrape };
}

describe('who may read the metrics', () => {
  it('refuses a user with no rule for them, and says which it takes', async () => {
    const { as } = await openMeasured();
    expect(refusalOf(await as('eve').get('/metrics'))).toEqual([
      403,
      'access-denied',
      'You may not read the metrics. That takes a rule that lets you read "/yangway:metrics".',
    ]);
  });

  it("lets in the manual's user, to the metrics and not to the data", async () => {
    const { site, as, scrape } = await openMeasured();
    await site.add();
    await site.settled();
    const nacm = JSON.parse(/```json\n(.*?)```/s.exec(MANUAL)[1]);
    expect((await site.patch('/restconf/data/ietf-netconf-acm:nacm', nacm)).status).toBe(204);
    expect(await scrape(/_up/, 'prometheus')).toEqual({ 'yangway_device_up{device="r1"}': 1 });
    expect((await as('prometheus').get(LAB_URL)).status).toBe(404);
  });

  it.each([
    ['none', [], []],
    ['all but one', [reading("/yangway:devices/device[name='r1']", 'deny'), reading('/yangway:devices')], ['r2']],
    ['all, but for the status', [reading('/yangway:devices/device/status', 'deny'), reading('/yangway:devices')], []],
  ])('names only the devices whose status the reader may read: %s', async (_, rules, names) => {
    const { site, scrape } = await openMeasured();
    for (const name of ['r1', 'r2']) await site.add(name).then(() => site.settled(name));
    await site.permit('eve', undefined, [reading('/yangway:metrics'), ...rules]);
    const series = Object.keys(await scrape(/./, 'eve')).join('\n');
    expect([...new Set(series.match(/\br\d\b/g))]).toEqual(names);
    expect(await scrape(/"connected"/, 'eve')).toEqual({ 'yangway_devices{status="connected"}': 2 });
  });
});

it('answers at that one path, and only to a read', async () => {
  const { as } = await openMeasured();
  const admin = as('admin');
  const allow = 'GET, HEAD, OPTIONS';
  expect((await admin.get('/metrics?module=any')).headers).toEqual({
    'content-type': 'text/plain; version=0.0.4; charset=utf-8',
    'cache-control': 'no-store',
  });
  expect(await admin.send('OPTIONS', '/metrics')).toMatchObject({ status: 200, headers: { allow } });
  expect(await admin.delete('/metrics')).toMatchObject({ status: 405, headers: { allow } });
  expect((await admin.get('/metrics/more')).status).toBe(404);
});

it.runIf(process.platform === 'linux')(
  'has just the metrics of the manual, and only counters end in _total',
  async () => {
    const { as } = await openMeasured();
    const types = [...(await as('admin').get('/metrics')).text.matchAll(/^# TYPE (\w+) (\w+)$/gm)];
    expect(types.map(([, name]) => name)).toEqual(Array.from(MANUAL.matchAll(/^\| `(\w+)`/gm), ([, name]) => name));
    expect(types.filter(([, name, type]) => name.endsWith('_total') !== (type === 'counter'))).toEqual([]);
  },
);

it('gives durations as a cumulative histogram in seconds', async () => {
  const { requests, scrape } = await openMeasured();
  for (const durationMs of [0.25, 2, 2.5, 60_000]) requests.countReply('GET', 200, durationMs);
  const durations = await scrape(/duration/);
  expect(Object.values(durations)).toEqual([1, 1, 3, 3, 3, 3, 3, 3, 3, 3, 4, 60.00475, 4]);
  expect(durations).toMatchObject({
    'yangway_http_request_duration_seconds_bucket{method="GET",le="0.00025"}': 1,
    'yangway_http_request_duration_seconds_bucket{method="GET",le="+Inf"}': 4,
    'yangway_http_request_duration_seconds_count{method="GET"}': 4,
  });
});

it('counts the commits of its own gateway alone', async () => {
  const [{ site, scrape }, other] = [await openMeasured(), await openMeasured()];
  await setSite(site, 'there');
  await setSite(site, 'there');
  await site.put(`${LAB_URL}/site?dry-run`, { 'lab:site': 'elsewhere' });
  await site.put(`${LAB_URL}/site?confirm-timeout=60`, { 'lab:site': 'yonder' });
  expect(await scrape(/commit/)).toEqual({
    yangway_commits_total: 2,
    yangway_committed_bytes_total: expect.toSatisfy((bytes) => bytes > 100),
    yangway_commits_queued: 0,
    yangway_commit_unconfirmed: 1,
  });
  expect(Object.values(await other.scrape(/commit/))).toEqual([0, 0, 0, 0]);
});

it('counts subscriptions by kind, on devices too', async () => {
  const { site, scrape } = await openMeasured();
  await site.add();
  await subscribe(site, onChange('/lab:lab'));
  await subscribe(site, periodic('/lab:lab', { period: 100 }));
  await site.get(`${rootOf('r1')}/streams/NETCONF/json`);
  await establish(site, STREAM);
  await site.rpc(`${SN}:delete-subscription`, { id: (await establish(site, STREAM)).id });
  expect(await scrape(/_subscriptions/)).toEqual({
    'yangway_subscriptions{kind="stream"}': 2,
    'yangway_subscriptions{kind="periodic"}': 1,
    'yangway_subscriptions{kind="on-change"}': 1,
    yangway_subscriptions_without_reader: 1,
    yangway_subscriptions_suspended: 0,
    yangway_subscriptions_established_total: 5,
  });
});

it("follows a slow reader's queue through its suspension to its end", async () => {
  const { site, scrape } = await openMeasured({ limits: { queueBytes: 1024 } });
  const reader = await subscribe(site, onChange('/lab:lab'));
  for (const letter of 'abc') await setSite(site, letter.repeat(2000));
  const stalled = await scrape();
  expect(stalled).toMatchObject({
    yangway_subscriptions_suspended: 1,
    'yangway_subscription_suspensions_total{reason="unsupportable-volume"}': 1,
    yangway_subscription_messages_total: 2,
    yangway_subscription_queued_bytes: expect.toSatisfy((bytes) => bytes > 2000),
    yangway_subscription_longest_queue_bytes: stalled.yangway_subscription_queued_bytes,
  });

  await site.clock.advance(USUAL_SUBSCRIPTION_LIMITS.suspensionMs);
  await reader.take();
  expect(await scrape()).toMatchObject({
    yangway_subscriptions_suspended: 0,
    'yangway_subscription_terminations_total{reason="suspension-timeout"}': 1,
    yangway_subscription_queued_bytes: 0,
  });
});

it("shows a device's outage after it is over, and forgets a device that is removed", async () => {
  const { site, scrape } = await openMeasured();
  const figures = async () => Object.values(await scrape(/device/));
  await site.add();
  await site.settled();
  expect(await figures()).toEqual([0, 1, 0, 1, 0]);
  site.fake().drop();
  await expect.poll(figures).toEqual([0, 0, 1, 0, 1]);
  await site.clock.advance(60_000);
  await expect.poll(figures).toEqual([0, 1, 0, 1, 1]);
  await site.delete(`${DEVICES}/device=r1`);
  expect(await figures()).toEqual([0, 0, 0]);
});
