import { describe, expect, it } from 'vitest';
import { openSite } from '../support/site.js';
import {
  attach,
  editsOf,
  gist,
  numbers,
  onChange,
  raiseMany,
  SN,
  STREAM,
  second,
  setSite,
  subscribe,
} from './harness.js';

const ALARMS = { ...STREAM, 'stream-xpath-filter': '/lab:alarm', 'stop-time': second(2) };

describe('at its stop-time, a subscription still owes', () => {
  it('what waits for a reader who is away', async () => {
    const site = await openSite();
    const { id, path, feed } = await subscribe(site, ALARMS);
    feed.release();
    await raiseMany(site, 0, 1);
    await site.clock.advance(3000);
    await raiseMany(site, 1, 1);
    expect((await site.rpc(`${SN}:modify-subscription`, { id, 'stream-xpath-filter': '/lab:*' })).status).toBe(404);
    const reader = await attach(site, path);
    expect([gist(await reader.take()), reader.feed.isEnded, site.subscriptions.all()]).toEqual([['0'], true, []]);
  });

  it('an event that is on its way to the disk', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, ALARMS);
    const stream = site.mount.streams.get('NETCONF');
    const publish = stream.publish.bind(stream);
    stream.publish = (events) => {
      const advancing = site.clock.advance(2000);
      return Promise.all([publish(events), advancing]);
    };
    await raiseMany(site, 0, 1);
    expect(gist(await take())).toEqual(['0']);
  });

  it('the patch that a full queue held back, and nothing later', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    const { take, feed } = await subscribe(site, { ...onChange('/lab:lab/site'), 'stop-time': second(2) });
    for (const text of ['a', 'b', 'last']) await setSite(site, text);
    await site.clock.advance(3000);
    await setSite(site, 'late');
    expect([editsOf((await take()).at(-1)), feed.isEnded]).toMatchObject([[{ value: { 'lab:site': 'last' } }], true]);
  });

  it('what a resumable reader has not confirmed, until it comes back with the last id', async () => {
    const site = await openSite();
    const first = await subscribe(site, { ...ALARMS, 'yangway-subscriptions:resumable': true });
    await raiseMany(site, 0, 5);
    await site.clock.advance(3000);
    await raiseMany(site, 5, 1);
    const [{ eventId }] = await first.take();
    first.feed.release();
    const again = await attach(site, first.path, { 'last-event-id': eventId });
    const rest = await again.take();
    expect([gist(rest), again.feed.isEnded]).toEqual([numbers(1, 4), true]);
    again.feed.release();
    expect((await site.get(first.path, { 'last-event-id': rest.at(-1).eventId })).status).toBe(404);
    expect(site.subscriptions.all()).toEqual([]);
  });
});
