import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonOf } from '../../support/data.js';
import { LAB_URL } from '../../support/site.js';
import { eventOf, listenTo, nameOf, openStreams, replay, STREAMS, turns } from './harness.js';

const step = (weight, kind, value = fc.constant(0)) => ({ weight, arbitrary: fc.tuple(fc.constant(kind), value) });

const steps = fc.array(
  fc.oneof(
    step(8, 'edit'),
    step(2, 'confirmedEdit'),
    step(8, 'publish', fc.integer({ min: 1, max: 3 })),
    step(1, 'publishLong'),
    step(3, 'report'),
    step(8, 'wait', fc.integer({ min: 1, max: 4 })),
    step(1, 'age', fc.integer({ min: 10, max: 60 })),
    step(1, 'resize', fc.constantFrom('2048', '400000', '9000000')),
    step(1, 'restart'),
    step(2, 'mishap'),
  ),
  { minLength: 20, maxLength: 40 },
);

/** An event whole, but for the padding of a long one. */
const describe = ({ event, bookmark }) => ({
  bookmark,
  event:
    event &&
    `${event.eventTime} ${nameOf(event).includes('netconf') ? JSON.stringify(jsonOf(event.root)) : nameOf(event)}`,
});

/** What a replay gives for the events heard after a place: one marker for each run of those that are lost. */
const replayOf = (heard) => heard.filter(({ event }, index) => event || (heard[index + 1] ?? { event: true }).event);

async function run(plan, delays, mishap) {
  let site = await openStreams([{ name: 'NETCONF', retention: { 'max-age': 100 } }], { limits: { historyCommits: 2 } });
  const first = site.stream().log.end;
  const heard = [];
  const [calls, promised, refused, reported, batches] = [[], [], [], [], []];
  let listener = attach();
  let count = 0;
  let hasUnheardGap = false;

  function attach() {
    let write = 0;
    site.disk.turns = () => delays[write++ % delays.length];
    return listenTo(site.stream());
  }
  function detach() {
    listener.stop();
    expect(listener.heard.map(({ end }) => end)).toEqual(listener.heard.map(({ bookmark }) => bookmark));
    heard.push(...listener.heard.map(describe));
  }
  async function restart(isClean) {
    if (isClean) {
      site.disk.fails = () => false;
      await site.sites.close();
    }
    detach();
    site = await site.crash();
    // A crash leaves events that are on disk, but that nobody has heard.
    const unheard = (await replay(site.stream(), heard.at(-1)?.bookmark ?? first)).map(describe);
    if (isClean) expect(unheard).toEqual([]);
    hasUnheardGap ||= unheard.some(({ event }) => event === undefined);
    heard.push(...unheard);
    listener = attach();
  }
  function edit(query = '') {
    const name = `n${count++}.`;
    const call = site.post(`${LAB_URL}${query}`, { 'lab:port': [{ name }] });
    calls.push(call.then(({ status }) => status === 201 && promised.push(name)));
    return call;
  }
  function publish(length, padding) {
    const names = Array.from({ length }, () => `n${count++}.`);
    const events = names.map((name) => eventOf(site, name.padEnd(padding)));
    const { disk } = site;
    batches.push(names);
    const onFailure = () => disk.isDead || refused.push(...names);
    calls.push(
      site
        .stream()
        .publish(events)
        .then(() => promised.push(...names), onFailure),
    );
  }
  const actions = {
    edit: () => void edit(),
    confirmedEdit: () => edit('?confirm-timeout=3600').then(() => site.rpc('yangway:confirm-commit', {})),
    publish: (length) => publish(length, 0),
    publishLong: () => publish(3, 270_000),
    report() {
      reported.push(`n${count++}.`);
      site.stream().report(eventOf(site, reported.at(-1)));
    },
    wait: turns,
    age: (seconds) => site.clock.advance(seconds * 1000),
    resize: (size) => void calls.push(site.put(`${STREAMS}/stream=NETCONF/retention/max-size`, { 'max-size': size })),
    restart: () => restart(true),
    mishap() {
      if (mishap === 'crash') return restart(false);
      let writes = 0;
      site.disk.fails = (name, data) =>
        name.startsWith('streams/') && ([1, 2, 8].includes(writes++) || data.includes('"part":3'));
      publish(3, 270_000);
    },
  };

  for (const [kind, value] of plan) await actions[kind](value);
  await Promise.all(calls);
  await restart(true);

  const timesHeard = (name) => heard.filter(({ event }) => event?.includes(name)).length;
  const { log } = site.stream();
  expect(log.end).toBe(heard.at(-1)?.bookmark ?? first);
  for (const name of refused) expect(timesHeard(name), name).toBe(0);
  for (const name of reported) expect(mishap === 'crash' ? [0, 1] : [1], name).toContain(timesHeard(name));
  if (!hasUnheardGap) {
    const ports = (await site.get(`${LAB_URL}/port`)).json['lab:port'].slice(1).map(({ name }) => name);
    const created = heard.flatMap(({ event }) => /name='(n\d+\.)'\]","operation":"create/.exec(event)?.[1] ?? []);
    expect(created).toEqual(ports);
    for (const name of promised) expect(timesHeard(name), name).toBe(1);
    for (const names of batches) expect(new Set(names.map(timesHeard)).size, names[0]).toBe(1);
  }

  // Only what was trimmed may be missing, and reports that the disk refused.
  const places = [first, ...heard.map(({ bookmark }) => bookmark)];
  const start = await log.findTime(Number.NEGATIVE_INFINITY);
  const isUnstored = (bookmark) => mishap === 'full' && bookmark.split('-').length === 5;
  const kept = heard.map(({ event, bookmark }) => ({
    bookmark,
    event: log.isBefore(start, bookmark) && !isUnstored(bookmark) ? event : undefined,
  }));
  for (const [index, place] of places.entries()) {
    const upTo = index % 2 === 0 ? heard.length : Math.min(index + 4, heard.length);
    expect([log.isBookmark(place), index === 0 || log.isBefore(places[index - 1], place)]).toEqual([true, true]);
    expect((await replay(site.stream(), place, places[upTo])).map(describe)).toEqual(replayOf(kept.slice(index, upTo)));
  }
  await site.sites.close();
}

it.each(['crash', 'full'])(
  'replays in the live order from every bookmark, through trims and restarts (%s)',
  async (mishap) => {
    const delays = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 5, maxLength: 9 });
    const property = fc.asyncProperty(steps, delays, (plan, each) => run(plan, each, mishap));
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true });
  },
);
