import { describe, expect, it } from 'vitest';
import { LAB_URL, openSite } from '../support/site.js';
import {
  defineStream,
  establish,
  gist,
  numbers,
  onChange,
  raiseMany,
  SN,
  STREAM,
  second,
  subscribe,
} from './harness.js';

const nested = (depth) => (depth === 0 ? 'true()' : `count(../*[${nested(depth - 1)}]) >= 0`);

describe("one user's filters", () => {
  it('are slowed to their steps in a replay, and lose nothing by it', async () => {
    const site = await openSite({ limits: { filterStepsPerSecond: 10_000 } });
    await raiseMany(site, 0, 40);
    const input = { ...STREAM, 'replay-start-time': second(0), 'stream-xpath-filter': `/lab:alarm/*[${nested(6)}]` };
    const { take } = await subscribe(site.as('eve'), input);
    const heard = await take();
    expect(heard.length).toBeLessThan(20);
    while (heard.at(-1).name !== 'replay-completed') {
      await site.clock.advance(1000);
      heard.push(...(await take()));
    }
    expect(gist(heard)).toEqual([...numbers(0, 40), 'replay-completed']);
  });

  it("are suspended past their steps, while their cheap ones and other users' go on", async () => {
    const port = numbers(0, 20).map((name) => ({ name }));
    const site = await openSite({ start: { 'lab:lab': { port } }, limits: { filterStepsPerSecond: 1000 } });
    const costly = (index) => onChange(`/lab:lab/port[${nested(1)} and ${index} >= 0]`);
    const readers = [];
    for (const [user, input] of [
      ['eve', costly(0)],
      ['eve', costly(1)],
      ['eve', onChange("/lab:lab/port[name='1']")],
      ['bob', costly(2)],
    ]) {
      readers.push(await subscribe(site.as(user), input));
      await site.clock.advance(10_000);
    }
    await site.put(`${LAB_URL}/port=1/mtu`, { 'lab:mtu': 100 });
    const patch = ['push-change-update'];
    expect(await Promise.all(readers.map(({ names }) => names()))).toEqual([
      patch,
      ['subscription-suspended'],
      patch,
      patch,
    ]);
    const { error } = await site.as('eve').rpc(`${SN}:establish-subscription`, costly(3));
    expect(error['error-app-tag']).toBe(`${SN}:insufficient-resources`);
    await site.clock.advance(5000);
    expect(await readers[1].names()).toEqual(['subscription-resumed', 'push-change-update']);
  });

  it.each([
    { 'stream-subtree-filter': { 'lab:alarm': { text: 'é'.repeat(9000) } } },
    { 'stream-xpath-filter': `/lab:alarm[text = '${'é'.repeat(9000)}']` },
  ])('are bounded in length', async (filter) => {
    const { error } = await (await openSite()).rpc(`${SN}:establish-subscription`, { ...STREAM, ...filter });
    expect([error['error-app-tag'], error['error-message']]).toEqual([
      `${SN}:filter-unsupported`,
      expect.stringContaining('16384 bytes'),
    ]);
  });
});

describe("one user's stalled readers", () => {
  it("cost another user's reader nothing", async () => {
    const site = await openSite({ limits: { allQueuesBytes: 100_000 } });
    await defineStream(site, 'NETCONF', { enabled: false });
    for (let count = 0; count < 20; count += 1) await subscribe(site.as('eve'), STREAM);
    await raiseMany(site, 0, 100);
    const { take } = await subscribe(site, STREAM);
    await raiseMany(site, 0, 3);
    expect(gist(await take())).toEqual(numbers(0, 3));
  });

  it('hold their queues only for a while once they are killed, and are still told', async () => {
    const site = await openSite();
    const { id, names } = await subscribe(site.as('eve'), STREAM);
    await raiseMany(site, 0, 100);
    await site.rpc(`${SN}:kill-subscription`, { id });
    await site.clock.advance(30_000);
    expect(site.subscriptions.publisher.load.queuedBytes.total).toBeLessThan(500);
    expect(await names()).toEqual(['subscription-terminated']);
  });

  it('cannot pile up state notifications', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    const { id } = await establish(site, STREAM);
    const statuses = [];
    for (const text of numbers(0, 8)) {
      const filter = { 'stream-subtree-filter': { 'lab:alarm': { text: text.padEnd(10_000) } } };
      statuses.push((await site.rpc(`${SN}:modify-subscription`, { id, ...filter })).status);
    }
    expect([statuses.at(-1), site.subscriptions.publisher.load.queuedBytes.total]).toEqual([404, 0]);
  });
});
