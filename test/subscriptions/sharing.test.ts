import { describe, expect, it, vi } from 'vitest';
import { JsonEncoder } from '../../src/data/codecs/json/json-encoder.js';
import { BLANK } from '../../src/subscriptions/delivery/message.js';
import { siteWith } from '../access/nacm/harness.js';
import { LAB_URL, openSite } from '../support/site.js';
import { onChange, periodic, raise, STREAM, setSite, subscribe } from './harness.js';

const many = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

/** How often a method is called while something is done. */
async function countCalls(object, method, work) {
  const spy = vi.spyOn(object, method);
  try {
    await work();
    return spy.mock.calls.length;
  } finally {
    spy.mockRestore();
  }
}

describe('subscribers with the same terms', () => {
  const ANCHORED = { period: 100, 'anchor-time': '2030-01-01T00:00:00Z' };

  it.each([
    ['on-change', onChange('/lab:lab/site')],
    ['dampened', onChange('/lab:lab/site', { 'sync-on-start': false, 'dampening-period': 100 })],
    ['periodic', periodic('/lab:lab/site', ANCHORED)],
    ['stream', { ...STREAM, 'stream-xpath-filter': '/lab:alarm' }],
  ])('cost no more encoding than one does: %s', async (_, input) => {
    async function encodingsFor(count) {
      const site = await openSite();
      const readers = await many(count, () => subscribe(site, input));
      const encodings = await countCalls(JsonEncoder.prototype, 'nextPiece', async () => {
        for (const text of ['a', 'b', 'a']) await setSite(site, text);
        await raise(site, 1);
        await site.clock.advance(1000);
      });
      for (const { take } of readers) expect((await take()).length).toBeGreaterThan(0);
      return encodings;
    }
    expect(await encodingsFor(20)).toBe(await encodingsFor(1));
  });

  it('share one read for each period', async () => {
    const site = await openSite();
    await many(20, () => subscribe(site, periodic('/lab:lab/site', ANCHORED)));
    expect(await countCalls(site.mount.adapter, 'read', () => site.clock.advance(3000))).toBe(3);
  });

  it.each(['json', 'xml'])('each get their own ids in %s, though the data looks like a blank', async (encoding) => {
    const site = await openSite();
    const input = { ...onChange('/lab:lab/site'), encoding: `encode-${encoding}` };
    const early = await subscribe(site, input);
    await setSite(site, 'first');
    const late = await subscribe(site, input);
    await setSite(site, BLANK);
    const numbersOf = async ({ takeTexts }) => (await takeTexts()).at(-1).match(/(?<=[">:])\d+(?=["<,])/g);
    expect(await numbersOf(early)).toEqual(expect.arrayContaining([String(early.id), '1', BLANK]));
    expect(await numbersOf(late)).toEqual(expect.arrayContaining([String(late.id), '0', BLANK]));
  });

  it('do not share what one of them may not read', async () => {
    const { site, eve } = await siteWith(['deny read /lab:lab/site']);
    const inputs = [periodic('/lab:lab', ANCHORED), onChange('/lab:lab', {})];
    const readers = await Promise.all([site, eve].flatMap((user) => inputs.map((input) => subscribe(user, input))));
    await setSite(site, 'secret');
    await site.clock.advance(1000);
    const texts = await Promise.all(readers.map(({ takeTexts }) => takeTexts()));
    expect(texts.map((each) => each.join().includes('secret'))).toEqual([true, true, false, false]);
  });
});

it('a commit touches only the subscriptions whose selection it can affect', async () => {
  const port = Array.from({ length: 50 }, (_, index) => ({ name: `p${index}` }));
  const site = await openSite({ start: { 'lab:lab': { port } } });
  const readers = await many(50, (index) => subscribe(site, onChange(`/lab:lab/port[name='p${index}']`)));
  const looksAfter = (edit) => countCalls(site.mount, 'readable', edit);
  const unwatched = await looksAfter(() => setSite(site, 'there'));
  const watched = await looksAfter(() => site.put(`${LAB_URL}/port=p7/mtu`, { 'lab:mtu': 100 }));
  expect([unwatched < 5, watched - unwatched]).toEqual([true, 1]);
  expect(await readers[7].names()).toEqual(['push-change-update']);
});
