import { afterEach, describe, expect, it, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { ORIGIN, openSite } from '../support/site.js';
import { eventually, follow, gistOf } from './follow.js';
import { clientAt, fetchOf } from './site-client.js';

const SN = 'ietf-subscribed-notifications';
const ALARMS = { stream: 'NETCONF', filter: '/lab:alarm' };
const publish = (site, text, stream) =>
  site.rpc('yangway:publish', { stream, event: [{ content: { 'lab:alarm': { level: 1, text } } }] });
const subscriptionsOf = async (site) =>
  (await site.get(`/restconf/data/${SN}:subscriptions`)).json?.[`${SN}:subscriptions`]?.subscription ?? [];

async function subscribed(site, terms) {
  const loop = follow((options) => clientAt(site).subscribe(terms, options));
  await eventually(() => expect(loop.statuses).toEqual(['connecting', 'open']));
  return loop;
}

async function kill(site) {
  const [{ id }] = await subscriptionsOf(site);
  await site.rpc(`${SN}:kill-subscription`, { id });
}

afterEach(() => vi.useRealTimers());

describe('a subscription', () => {
  it.each([['/lab:alarm'], [{ 'lab:alarm': {} }]])('gives what passes the filter %j', async (filter) => {
    const site = await openSite();
    const { items } = await subscribed(site, { stream: 'NETCONF', filter, weighting: 7 });
    await site.put('/restconf/data/lab:lab/site', { site: 'there' });
    await publish(site, 'one');
    const alarm = { eventTime: expect.stringMatching(/^2030-/), name: 'lab:alarm', content: { level: 1, text: 'one' } };
    await eventually(() => expect(items).toEqual([alarm]));
    expect(await subscriptionsOf(site)).toMatchObject([{ weighting: 7 }]);
  });

  it('asks for periods in centiseconds', async () => {
    const site = await openSite();
    await subscribed(site, { datastore: 'running', periodMs: 1500 });
    await subscribed(site, { datastore: 'operational', onChange: { dampeningMs: 25, syncOnStart: false } });
    expect(await subscriptionsOf(site)).toMatchObject([
      { 'ietf-yang-push:periodic': { period: 150 } },
      { 'ietf-yang-push:on-change': { 'dampening-period': 3, 'sync-on-start': false } },
    ]);
  });

  it('is deleted by a break and by an abort', async () => {
    const site = await openSite();
    for await (const _ of clientAt(site).subscribe({ datastore: 'running', onChange: {} })) break;
    await (await subscribed(site, ALARMS)).stop();
    expect(await subscriptionsOf(site)).toEqual([]);
  });

  it('replays, says where the log began, and ends at its stop-time', async () => {
    const site = await openSite();
    await publish(site, 'past');
    const terms = { ...ALARMS, replayStartTime: new Date(0), stopTime: new Date(site.clock.now() + 1000) };
    const { items, ended } = await subscribed(site, terms);
    await site.clock.advance(1000);
    await ended;
    expect(items.map(gistOf)).toEqual(['past', 'replay-completed']);
    expect(items[1].content['replay-start-time-revision']).toMatch(/^2030-/);
  });

  it.each([
    [
      { stream: 'NETCONF', filter: '/lab:[' },
      { status: 400, appTag: `${SN}:filter-unsupported` },
    ],
    [{ stream: 'nothing' }, { status: 400 }],
    [
      { datastore: 'running', periodMs: 10 },
      { appTag: 'ietf-yang-push:period-unsupported', info: expect.any(Object) },
    ],
    [{ datastore: 'running' }, { name: 'TypeError' }],
    [{ stream: 'NETCONF', datastore: 'running' }, { name: 'TypeError' }],
  ])('throws for the terms %j', async (terms, expected) => {
    const client = clientAt(await openSite());
    await expect(follow((options) => client.subscribe(terms, options)).ended).rejects.toMatchObject(expected);
  });

  it('leaves in the gateway what the loop has not asked for', async () => {
    const site = await openSite();
    const updates = clientAt(site).subscribe({ datastore: 'running', periodMs: 100 })[Symbol.asyncIterator]();
    await updates.next();
    await site.clock.advance(1000);
    expect(site.subscriptions.all()[0].queuedBytes).toBeGreaterThan(1000);
    await updates.return();
  });
});

describe('after the gateway has ended it', () => {
  it('a replay goes on with no repeat, even past its stop-time', async () => {
    const site = await openSite();
    await publish(site, 'past');
    const terms = { ...ALARMS, replayStartTime: new Date(0), stopTime: new Date(site.clock.now() + 1000) };
    const { items, ended } = await subscribed(site, terms);
    await eventually(() => expect(items).toHaveLength(2));
    await kill(site);
    await publish(site, 'meanwhile');
    await site.clock.advance(2000);
    await publish(site, 'too late');
    await ended;
    expect(items.map(gistOf)).toEqual(['past', 'replay-completed', 'meanwhile']);
  });

  it('a stream with no log has its gap marked, and one that is gone throws', async () => {
    const site = await openSite();
    const entry = '/restconf/data/yangway:streams/stream=brief';
    await site.put(entry, { stream: [{ name: 'brief', retention: { enabled: false } }] });
    const { items, ended } = await subscribed(site, { stream: 'brief' });
    await kill(site);
    await eventually(() => expect(items).toHaveLength(2));
    await publish(site, 'later', 'brief');
    await eventually(() => expect(items.map(gistOf)).toEqual(['suspended', 'resumed', 'later']));
    await site.delete(entry);
    await expect(ended).rejects.toThrow('There is no stream "brief"');
  });
});

describe('with a network between', () => {
  it('leaves alone the subscription that has its id after a restart', async () => {
    const site = await openSite();
    let fetch = fetchOf(site);
    const client = clientAt(site, (...request) => fetch(...request));
    const updates = client.subscribe({ datastore: 'running', onChange: {} })[Symbol.asyncIterator]();
    const { id } = (await updates.next()).value.content;
    const restarted = await openSite();
    fetch = fetchOf(restarted);
    await subscribed(restarted, ALARMS);
    await updates.return();
    expect(await subscriptionsOf(restarted)).toMatchObject([{ id }]);
  });

  it('waits longer after each failure, up to 10 s, or as long as it is told to', async () => {
    vi.useFakeTimers();
    vi.spyOn(Math, 'random').mockReturnValue(0);
    const times = [];
    async function fetch() {
      times.push(Date.now());
      if (times.length === 9) return new Response('', { status: 429, headers: { 'retry-after': '30' } });
      return new Response('', { status: times.length === 10 ? 401 : 502 });
    }
    const { ended } = follow((options) => createClient({ url: ORIGIN, fetch }).subscribe(ALARMS, options));
    await vi.runAllTimersAsync();
    await expect(ended).rejects.toMatchObject({ status: 401 });
    const waits = times.slice(1).map((time, index) => time - times[index]);
    expect(waits).toEqual([250, 500, 1000, 2000, 4000, 8000, 10_000, 10_000, 30_000]);
  });

  it('gives up a connection that is silent, and deletes its subscription', async () => {
    const site = await openSite();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { statuses, errors } = await subscribed(site, ALARMS);
    const [{ id }] = await subscriptionsOf(site);
    await vi.advanceTimersByTimeAsync(46_000);
    await eventually(() => expect(statuses).toEqual(['connecting', 'open', 'reconnecting', 'open']));
    expect(errors).toMatchObject([{ message: `${ORIGIN} was silent for 45 s.` }]);
    expect(await subscriptionsOf(site)).toMatchObject([{ id: id + 1 }]);
  });
});
