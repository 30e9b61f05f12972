import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { RestconfError } from '../../src/errors.js';
import type { Storage } from '../../src/storage/storage.js';

const AWKWARD = ['', '\0', 'a\0b', '\ufeffx', 'é😀', '\ud800', 'a\udc00', '\uffff', 'ÿ', "'; --", '%_*>.', '1', '\r\n'];
const START = { sequence: 1 };

export async function collect(records) {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
}

const sequencesOf = async (records) => (await collect(records)).map((record) => record.sequence);
const appendAt = (log, times) => Promise.all(times.map((time) => log.append({ time, data: `at ${time}` })));
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** What every `Storage` must do. `newStore` makes an empty store, and gives a function that opens it, again and again. */
export function describeStorageContract(name: string, newStore: () => Promise<() => Promise<Storage>>) {
  describe(`${name} as a Storage`, () => {
    let open: () => Promise<Storage>;
    let storage: Storage;
    let log: ReturnType<Storage['log']>;

    async function start() {
      storage = await open();
      log = storage.log('events');
    }

    async function restart() {
      await storage.close();
      await start();
    }

    const tailFrom = (from, signal = new AbortController().signal) => log.tail(from, signal)[Symbol.asyncIterator]();

    beforeEach(async () => {
      open = await newStore();
      await start();
    });
    afterEach(() => storage.close());

    describe('a log', () => {
      it('starts empty', async () => {
        expect(await log.lastSequence()).toBe(0);
        expect(await collect(log.read(START))).toEqual([]);
        expect(await collect(log.read({ time: 0 }))).toEqual([]);
      });

      it('numbers records from 1 in the order of the calls, through any handle', async () => {
        const appends = upTo(1500).map((time) => storage.log('events').append({ time, data: `at ${time}` }));
        expect(await Promise.all(appends)).toEqual(upTo(1500));
        expect(await log.lastSequence()).toBe(1500);
        expect(await collect(log.read(START))).toEqual(
          upTo(1500).map((time) => ({ sequence: time, time, data: `at ${time}` })),
        );
      });

      it('keeps any name apart from the others, and any text exactly', async () => {
        await Promise.all(AWKWARD.map((data) => storage.log(data).append({ time: 1, data })));
        await restart();
        for (const data of AWKWARD) {
          expect(await collect(storage.log(data).read(START))).toEqual([{ sequence: 1, time: 1, data }]);
        }
      });

      it('fails only the append whose expectedLast does not hold', async () => {
        const appends = [1, 0, 0, 1, undefined].map((expectedLast, index) =>
          log.append({ time: 1, data: `${index}` }, { expectedLast }),
        );
        expect(await Promise.all(appends)).toEqual([undefined, 1, undefined, 2, 3]);
        expect((await collect(log.read(START))).map((record) => record.data)).toEqual(['1', '3', '4']);
      });

      it('raises a time that is before that of the last record, even a trimmed one', async () => {
        await appendAt(log, [1_700_000_000_123, 5]);
        await log.trim(3);
        await restart();
        await appendAt(log, [7]);
        expect(await collect(log.read(START))).toEqual([{ sequence: 3, time: 1_700_000_000_123, data: 'at 7' }]);
      });

      it('refuses a time that is no number, and keeps the appends around it', async () => {
        const [first, bad, last] = [1, Number.NaN, 2].map((time) => log.append({ time, data: '' }));
        await expect(bad).rejects.toMatchObject({ tag: 'invalid-value' });
        expect([await first, await last]).toEqual([1, 2]);
      });

      it('reads from any sequence number or time, after any trim', async () => {
        const small = fc.integer({ min: 0, max: 22 });
        let run = 0;
        const property = fc.asyncProperty(fc.array(small, { maxLength: 20 }), small, small, async (times, cut, at) => {
          const sample = storage.log(`sample-${run++}`);
          times.sort((left, right) => left - right);
          await Promise.all([appendAt(sample, times), sample.trim(cut)]);
          const kept = upTo(times.length).filter((sequence) => sequence >= cut);
          expect(await sequencesOf(sample.read({ sequence: at }))).toEqual(kept.filter((sequence) => sequence >= at));
          expect(await sequencesOf(sample.read({ time: at }))).toEqual(
            kept.filter((sequence) => times[sequence - 1] >= at),
          );
        });
        await fc.assert(property, { seed: 1, numRuns: 100 });
      });

      it('ends a read although a writer keeps ahead of it', async () => {
        await appendAt(log, [1, 2]);
        const seen = [];
        for await (const record of log.read(START)) {
          if (seen.push(record.sequence) < 5) await appendAt(log, [3]);
        }
        expect(seen).toEqual([1, 2]);
      });

      it('trims and deletes any number of records, and lists the logs that are left', async () => {
        await Promise.all([
          appendAt(log, upTo(9000)),
          ...['events2', 'other'].map((name) => appendAt(storage.log(name), [1])),
        ]);
        await log.trim(4500);
        expect((await sequencesOf(log.read(START)))[0]).toBe(4500);
        expect(await storage.logNames('ev')).toEqual(['events', 'events2']);
        await log.delete();
        await restart();
        expect([await storage.logNames(''), await collect(log.read(START))]).toEqual([['events2', 'other'], []]);
      });

      it("gives the reader of a deleted log none of a new one's records", async () => {
        await appendAt(log, upTo(600));
        const times = [];
        for await (const { time } of log.read(START)) {
          if (times.push(time) === 1) await log.delete().then(() => appendAt(storage.log('new'), Array(600).fill(999)));
        }
        expect(times).not.toContain(999);
      });

      it('never uses a number twice, and trims no other log', async () => {
        await Promise.all([appendAt(log, [1, 2]), appendAt(storage.log('other'), [1])]);
        await log.trim(100);
        await restart();
        expect(await log.lastSequence()).toBe(2);
        expect(await log.append({ time: 3, data: '' }, { expectedLast: 0 })).toBeUndefined();
        expect(await log.append({ time: 3, data: '' }, { expectedLast: 2 })).toBe(3);
        expect(await sequencesOf(log.read(START))).toEqual([3]);
        expect(await sequencesOf(storage.log('other').read(START))).toEqual([1]);
      });
    });

    describe('a tail', () => {
      it('gives each reader the old records and then the new, with no gap or repeat', async () => {
        await appendAt(log, upTo(1200));
        const follow = async () => {
          const seen = [];
          for await (const record of log.tail(START, new AbortController().signal)) {
            if (seen.push(record.sequence) === 1230) break;
          }
          return seen;
        };
        const readers = [follow(), follow()];
        for (const time of upTo(30)) await appendAt(storage.log('events'), [time]);
        expect(await Promise.all(readers)).toEqual([upTo(1230), upTo(1230)]);
      });

      it.each([{ sequence: 3 }, { time: 25 }])('waits for %o when that is still to come', async (from) => {
        const next = tailFrom(from).next();
        for (const time of [10, 20, 30]) await appendAt(log, [time]);
        expect((await next).value).toEqual({ sequence: 3, time: 30, data: 'at 30' });
      });

      it('ends when its signal aborts, whether it waits, has a backlog or has not begun', async () => {
        await appendAt(log, [1, 2]);
        const controller = new AbortController();
        const waiting = tailFrom({ sequence: 3 }, controller.signal).next();
        const behind = tailFrom(START, controller.signal);
        await behind.next();
        controller.abort();
        const ends = await Promise.all([waiting, behind.next(), tailFrom(START, controller.signal).next()]);
        expect(ends.map((end) => end.done)).toEqual([true, true, true]);
      });

      it('leaves no listener on its signal', async () => {
        const { signal } = new AbortController();
        const tail = tailFrom(START, signal);
        for (const time of upTo(3)) await Promise.all([tail.next(), appendAt(log, [time])]);
        await tail.return();
        expect(getEventListeners(signal, 'abort')).toEqual([]);
      });

      it('ends when the store closes', async () => {
        const waiting = tailFrom(START).next();
        await storage.close();
        expect((await waiting).done).toBe(true);
      });
    });

    describe('the key-value store', () => {
      it('puts, replaces and deletes in the order of the calls', async () => {
        const { keyValue } = storage;
        await Promise.all([
          keyValue.put('a', '1'),
          keyValue.put('a', '2'),
          keyValue.put('b', '3'),
          keyValue.delete('b'),
          keyValue.delete('never'),
        ]);
        expect([await keyValue.get('a'), await keyValue.get('b')]).toEqual(['2', undefined]);
        expect(await keyValue.keys('')).toEqual(['a']);
      });

      it('keeps any key and value exactly', async () => {
        await Promise.all(AWKWARD.map((text) => storage.keyValue.put(text, text)));
        await restart();
        expect(await Promise.all(AWKWARD.map((text) => storage.keyValue.get(text)))).toEqual(AWKWARD);
      });

      it('lists the keys with a prefix, in the order of JavaScript strings', async () => {
        const keys = [...new Set(AWKWARD.flatMap((head) => AWKWARD.map((rest) => head + rest)))];
        await Promise.all(keys.map((key) => storage.keyValue.put(key, '')));
        for (const prefix of [...AWKWARD, 'a', 'A', '%', 'absent']) {
          expect(await storage.keyValue.keys(prefix)).toEqual(keys.filter((key) => key.startsWith(prefix)).sort());
        }
      });
    });

    describe('closing', () => {
      it('finishes the writes that are under way', async () => {
        const writes = Promise.all([log.append({ time: 1, data: 'x' }), storage.keyValue.put('key', 'value')]);
        await restart();
        expect(await writes).toEqual([1, undefined]);
        expect([await log.lastSequence(), await storage.keyValue.get('key')]).toEqual([1, 'value']);
      });

      it('makes every later call reject', async () => {
        await storage.close();
        const { keyValue } = storage;
        const calls = [
          ...[log.append({ time: 1, data: '' }), log.lastSequence(), log.trim(1), collect(log.read(START))],
          ...[keyValue.get('a'), keyValue.put('a', ''), keyValue.delete('a'), keyValue.keys('')],
        ];
        await Promise.all(calls.map((call) => expect(call).rejects.toBeInstanceOf(RestconfError)));
      });
    });
  });
}
