import { describe, expect, it } from 'vitest';
import { setRules } from '../access/nacm/harness.js';
import { openSite } from '../support/site.js';
import { attach, establish, raise, SN, STREAM, second, subscribe } from './harness.js';

const FILTER = `/restconf/data/${SN}:filters/stream-filter=grave`;
const setFilter = (site, xpath) =>
  site.put(FILTER, { [`${SN}:stream-filter`]: [{ name: 'grave', 'stream-xpath-filter': xpath }] });

describe('a subscription', () => {
  it('has an id and a URI of its own', async () => {
    const site = await openSite();
    const [one, other] = [await establish(site, STREAM), await establish(site, STREAM)];
    expect(one.path).toMatch(/^\/restconf\/subscriptions\/[\w-]{24}$/);
    expect([one.id === other.id, one.path === other.path]).toEqual([false, false]);
  });

  it('starts with the GET, not before, and not with a HEAD', async () => {
    const site = await openSite();
    const { path } = await establish(site, STREAM);
    await site.send('HEAD', path);
    await raise(site, 1);
    const reader = await attach(site, path);
    await raise(site, 2);
    expect(await reader.take()).toMatchObject([{ level: 2 }]);
  });

  it('has one reader at a time, and keeps events for one who comes back', async () => {
    const site = await openSite();
    const { path, feed } = await subscribe(site, STREAM);
    expect((await site.get(path)).status).toBe(409);
    feed.release();
    await raise(site, 1);
    await site.clock.advance(29_999);
    expect(await (await attach(site, path)).take()).toMatchObject([{ level: 1 }]);
  });

  it('ends when nobody reads it', async () => {
    const site = await openSite();
    const { path } = await establish(site, STREAM);
    await site.clock.advance(30_000);
    expect((await site.get(path)).error['error-app-tag']).toBe(`${SN}:no-such-subscription`);
  });

  it('belongs to its owner', async () => {
    const site = await openSite();
    const { id, path } = await establish(site, STREAM);
    const other = site.as('eve');
    const replies = [await other.get(path), await other.rpc(`${SN}:delete-subscription`, { id })];
    expect(replies.map(({ status }) => status)).toEqual([404, 404]);
    expect((await other.get(`/restconf/data/${SN}:subscriptions`)).text).not.toContain(path);
  });

  it.each([
    ['delete-subscription', []],
    ['kill-subscription', ['alarm', 'subscription-terminated']],
  ])('is ended by %s, and leaves no timer', async (rpc, last) => {
    const site = await openSite();
    const timers = site.clock.pending;
    const { id, path, feed, names } = await subscribe(site, { ...STREAM, 'stop-time': '2031-01-01T00:00:00Z' });
    await raise(site, 1);
    const { status, text } = await site.rpc(`${SN}:${rpc}`, { id });
    expect([status, text, await names(), feed.isEnded]).toEqual([200, '', last, true]);
    feed.release();
    expect(site.clock.pending).toBe(timers);
    expect((await site.get(path)).status).toBe(404);
  });

  it('ends at its stop-time', async () => {
    const site = await openSite();
    const { feed } = await subscribe(site, { ...STREAM, 'stop-time': '2030-01-01T01:00:05+01:00' });
    await site.clock.advance(4999);
    expect(feed.isEnded).toBe(false);
    await site.clock.advance(1);
    expect(feed.isEnded).toBe(true);
  });

  it('is told where a modification takes effect', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, STREAM);
    await raise(site, 1);
    await site.rpc(`${SN}:modify-subscription`, { id, 'stream-xpath-filter': '/lab:alarm[level > 1]' });
    await raise(site, 1);
    await raise(site, 2);
    expect(await take()).toMatchObject([{ level: 1 }, { name: 'subscription-modified', id }, { level: 2 }]);
  });

  it('follows its named filter, and ends with it', async () => {
    const site = await openSite();
    await setFilter(site, '/lab:alarm[level > 5]');
    const { take } = await subscribe(site, { ...STREAM, 'stream-filter-name': 'grave' });
    await raise(site, 3);
    await setFilter(site, '/lab:alarm[level > 1]');
    await raise(site, 2);
    await site.delete(FILTER);
    expect(await take()).toMatchObject([
      { name: 'subscription-modified' },
      { level: 2 },
      { name: 'subscription-terminated', reason: `${SN}:filter-unavailable` },
    ]);
  });

  it('ends when its named filter can no longer be read', async () => {
    const site = await openSite();
    await setFilter(site, '/lab:alarm');
    const { take } = await subscribe(site.as('eve'), { ...STREAM, 'stream-filter-name': 'grave' });
    await setRules(site, [`deny read /${SN}:filters`]);
    expect(await take()).toMatchObject([{ name: 'subscription-terminated', reason: `${SN}:filter-unavailable` }]);
  });

  it('ends at its first GET if its named filter went while it was being established', async () => {
    const site = await openSite();
    await setFilter(site, '/lab:alarm');
    const { log } = site.mount.streams.get('NETCONF');
    const findTime = log.findTime.bind(log);
    log.findTime = (time) => site.delete(FILTER).then(() => findTime(time));
    const { take } = await subscribe(site, {
      ...STREAM,
      'stream-filter-name': 'grave',
      'replay-start-time': second(0),
    });
    expect(await take()).toMatchObject([{ reason: `${SN}:filter-unavailable` }]);
  });

  it('is spared a named filter that is broken, which cannot be stored', async () => {
    const site = await openSite();
    await setFilter(site, '/lab:alarm');
    const { take } = await subscribe(site, { ...STREAM, 'stream-filter-name': 'grave' });
    const { status, error } = await setFilter(site, '/lab:alram');
    expect([status, error['error-app-tag'], await take()]).toEqual([400, `${SN}:filter-unsupported`, []]);
  });

  it('takes a new reader in the place of one that has vanished', async () => {
    const site = await openSite();
    const { path } = await establish(site, STREAM);
    const { events: feed } = await site.get(path);
    feed.start({ wake() {}, probe: async () => feed.release() });
    expect((await site.get(path)).status).toBe(200);
  });

  it('is listed with its counters', async () => {
    const site = await openSite();
    const { id } = await subscribe(site, { ...STREAM, 'stream-xpath-filter': '/lab:alarm[level = 1]' });
    for (const level of [1, 2, 3]) await raise(site, level);
    const { json } = await site.get(`/restconf/data/${SN}:subscriptions/subscription=${id}/receivers`);
    expect(json[`${SN}:receivers`].receiver).toEqual([
      {
        name: 'admin',
        'sent-event-records': '1',
        'excluded-event-records': '2',
        state: 'active',
        'yangway-subscriptions:queued-bytes': expect.stringMatching(/^[1-9]/),
      },
    ]);
  });
});
