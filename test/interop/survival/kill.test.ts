import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withStoppedStore } from '../../../src/gateway/with-stopped-store.js';
import { newFolder } from '../../support/new-folder.js';
import { serve, start, YANGWAY } from '../../support/program.js';
import { apiOf, eventsOf } from './api.js';
import { audit, observe, stepsIn } from './audit.js';
import { LEDGER, NO_STEPS, STREAMS, setUp, work } from './workload.js';

const KILLS = Number(process.env.KILLS ?? 6);
const SEED = Number(process.env.SEED ?? 1);

/** A log holds more than one round writes, so all of a round is replayed. It starts nearly full, so trims come at once. */
const MOST_BYTES_IN_A_ROUND = 3_000_000;
const LOG_BYTES = 3_600_000;
const WORDS = ['--yang', LEDGER, '--config', 'settings.json'];

/** A kill comes some milliseconds after so many bytes are acknowledged. Some are followed by one during the next start. */
const moment = fc.record({
  bytes: fc.integer({ min: 1, max: MOST_BYTES_IN_A_ROUND }),
  delayMs: fc.nat(10),
  shareOfStart: fc.option(fc.integer({ min: 60, max: 100 }), { freq: 2 }),
});

/** It looks at a copy, so that the gateway finds the files as the kill left them. */
async function inspect(folder) {
  const copy = join(folder, 'copy');
  rmSync(copy, { recursive: true, force: true });
  cpSync(join(folder, 'yangway-data'), copy, { recursive: true });
  return withStoppedStore(copy, async (storage) => {
    const read = async (key) => JSON.parse((await storage.keyValue.get(key)) ?? '{}');
    const { commit = 0, last = 0 } = await read('running/snapshot');
    const starts = await Promise.all(STREAMS.map(async (name) => (await read(`streams/${name}`)).start.record));
    const isInSnapshot = (await storage.log('running/snapshots').lastSequence()) > last;
    return { commit, isInSnapshot, isTrimmed: starts.every((record) => record > 0) };
  });
}

/** What the audit was given after each kill. It keeps the first few. */
const samples = [];

it(`loses nothing to ${KILLS} kills under edits and publishing`, { timeout: KILLS * 30_000 }, async () => {
  const folder = newFolder();
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ limits: { historyCommits: 30 } }));
  let gateway = await serve(folder, WORDS);
  let api = apiOf(gateway);
  expect((await setUp(api, LOG_BYTES)).status).toBe(204);
  for (const stream of STREAMS) await api.publish(stream, Array(30).fill({ text: 'x'.repeat(100_000) }));
  let seen = await observe(api);
  let before = NO_STEPS;
  let startMs = 1000;
  const tally = { acknowledged: 0, storedWithoutReply: 0, killsInSnapshot: 0, killsInStart: 0 };
  const stores = [];

  const moments = fc.sample(moment, { seed: SEED, numRuns: KILLS, unbiased: true });
  for (const [round, { bytes, delayMs, shareOfStart }] of moments.entries()) {
    let left = bytes;
    const { acknowledged, refusals } = await work(api, before, (size) => {
      if (left > 0 && left <= size) sleep(delayMs).then(() => gateway.stop('SIGKILL'));
      left -= size;
    });
    expect(refusals).toEqual([]);
    await Promise.all([gateway.ended, ...Object.values(seen.readers).map(({ ended }) => ended)]);
    const heardOn = (stream) => eventsOf(seen.readers[stream]).slice(seen.found.replayed[stream].length);
    const heard = Object.fromEntries(STREAMS.map((stream) => [stream, heardOn(stream)]));
    stores.push(await inspect(folder));

    if (shareOfStart !== null) {
      const starting = start([...YANGWAY, 'serve', '--listen', '127.0.0.1:0', ...WORDS], { cwd: folder });
      await sleep((startMs * shareOfStart) / 100);
      await starting.stop('SIGKILL');
      tally.killsInStart += 1;
    }
    const started = Date.now();
    gateway = await serve(folder, WORDS, { env: {} });
    startMs = Date.now() - started;
    api = apiOf(gateway);
    seen = await observe(api, seen.bookmarks);
    const evidence = { before, acknowledged, heard, found: seen.found };
    expect(audit(evidence), `kill ${round + 1} of seed ${SEED}`).toEqual([]);

    const steps = stepsIn(seen.found, before);
    for (const client of Object.keys(steps)) {
      tally.acknowledged += acknowledged[client] - before[client];
      tally.storedWithoutReply += steps[client] - acknowledged[client];
    }
    if (samples.length < 6) samples.push(evidence);
    before = steps;
  }

  tally.killsInSnapshot = stores.filter(({ isInSnapshot }) => isInSnapshot).length;
  console.log(tally);
  expect(new Set(stores.map(({ commit }) => commit)).size).toBeGreaterThan(2);
  expect(stores.at(-1).isTrimmed).toBe(true);
});

const dropOne = (events, pattern) =>
  events.splice(
    events.findIndex((event) => pattern.test(JSON.stringify(event))),
    1,
  );

it.each([
  ['lost an acknowledged step', ({ acknowledged }) => (acknowledged[1] += 2)],
  ['never taken', ({ acknowledged }) => (acknowledged.large -= 2)],
  ['half applied', ({ found }) => found.books[0].page.shift()],
  ['events that are not its commits', ({ found }) => dropOne(found.replayed.NETCONF, /config-change/)],
  ['not in the order of the events', ({ found }) => found.history.splice(-2, 1)],
  ['not as many as the edits', ({ found }) => (found.history.at(-1).id += 1)],
  ['not whole', ({ found }) => dropOne(found.replayed.notes, /"index":1,/)],
  ['other than what was heard', ({ heard }) => (heard.notes[0].id += '0')],
])('would have said "%s"', (fault, spoil) => {
  const [busiest] = samples.toSorted((one, other) => other.heard.notes.length - one.heard.notes.length);
  const evidence = structuredClone(busiest);
  spoil(evidence);
  expect(audit(evidence)).toContainEqual(expect.stringContaining(fault));
});
