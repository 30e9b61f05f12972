import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openSite } from '../support/site.js';
import {
  attach,
  defineStream,
  establish,
  eventOf,
  gist,
  numbers,
  raise,
  raiseMany,
  SN,
  STREAM,
  second,
  subscribe,
} from './harness.js';

const RESUMABLE = {
  ...STREAM,
  'stream-xpath-filter': '/lab:alarm[level = 1]',
  'yangway-subscriptions:resumable': true,
};
const after = (id) => ({ 'last-event-id': id });

describe('a resumable subscription', () => {
  it('alone has ids, and heeds Last-Event-ID', async () => {
    const site = await openSite();
    const { path } = await establish(site, STREAM);
    const plain = await attach(site, path, after('nonsense'));
    const resumable = await subscribe(site, RESUMABLE);
    await raiseMany(site, 0, 1);
    expect(await plain.takeMessages()).toEqual([{ id: undefined, text: expect.any(String) }]);
    expect(await resumable.takeMessages()).toEqual([
      { id: expect.any(String), text: undefined },
      { id: expect.any(String), text: expect.any(String) },
    ]);
  });

  it('misses and repeats nothing, wherever its connection is cut', async () => {
    const site = await openSite({ limits: { queueBytes: 1000 } });
    const round = fc.record({ published: fc.nat(12), received: fc.nat(8), lostInFlight: fc.nat(5) });
    const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 8 }), async (rounds) => {
      const { id, path } = await establish(site, RESUMABLE);
      const heard = [];
      let [count, lastId] = [0, undefined];
      for (const { published, received, lostInFlight } of [
        ...rounds,
        { published: 1, received: Infinity, lostInFlight: 0 },
      ]) {
        const { feed, takeMessages } = await attach(site, path, after(lastId));
        await raiseMany(site, count, published + 1);
        await raise(site, 2);
        count += published + 1;
        for (const message of await takeMessages(received)) {
          lastId = message.id ?? lastId;
          if (message.text !== undefined) heard.push(eventOf(message));
        }
        await takeMessages(lostInFlight);
        feed.release();
      }
      expect(gist(heard)).toEqual(numbers(0, count));
      await site.rpc(`${SN}:delete-subscription`, { id });
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('can be continued by a new one, after a crash', async () => {
    const before = await openSite();
    const { take } = await subscribe(before, RESUMABLE);
    await raiseMany(before, 0, 3);
    const [{ eventId }] = await take();
    const site = await before.restart();
    const reader = await attach(site, (await establish(site, RESUMABLE)).path, after(eventId));
    await raiseMany(site, 3, 1);
    expect(gist(await reader.take())).toEqual(['1', '2', '3']);
  });

  it('completes a replay that was cut short, and says again how it was modified', async () => {
    const site = await openSite();
    await raiseMany(site, 0, 2);
    const { id, path, feed, take } = await subscribe(site, { ...RESUMABLE, 'replay-start-time': second(0) });
    await site.rpc(`${SN}:modify-subscription`, { id, 'stream-xpath-filter': '/lab:alarm' });
    const { eventId } = (await take()).find(({ text }) => text === '0');
    feed.release();
    const reader = await attach(site, path, after(eventId));
    expect(gist(await reader.take())).toEqual(['subscription-modified', '1', 'replay-completed']);
  });

  it('tells of a gap if its place has left the log, but keeps that place moving under a quiet filter', async () => {
    const site = await openSite();
    await defineStream(site, 'brief', { 'max-age': 15 });
    const input = { ...RESUMABLE, stream: 'brief', 'stream-xpath-filter': '/lab:alarm[level = 9]' };
    const { takeMessages } = await subscribe(site, input);
    for (let index = 0; index < 4; index += 1) {
      await site.clock.advance(10_000);
      await raiseMany(site, index, 1, 'brief');
    }
    const ids = (await takeMessages()).map(({ id }) => id);
    const namesAfter = async (id) => (await attach(site, (await establish(site, input)).path, after(id))).names();
    expect(await namesAfter(ids[0])).toEqual(['subscription-suspended', 'subscription-resumed']);
    expect(await namesAfter(ids.at(-1))).toEqual([]);
  });

  it("refuses an id that is not its stream's, and waits on", async () => {
    const site = await openSite();
    await defineStream(site, 'other');
    const [{ id: foreign }] = await (await subscribe(site, { ...RESUMABLE, stream: 'other' })).takeMessages();
    const { path } = await establish(site, RESUMABLE);
    const statusAfter = async (id) => (await site.get(path, after(id))).status;
    expect([await statusAfter(foreign), await statusAfter('17'), await statusAfter('')]).toEqual([400, 400, 200]);
  });
});
