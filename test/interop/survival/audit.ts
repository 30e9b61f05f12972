import { isDeepStrictEqual as isSame } from 'node:util';
import { readToEnd } from './api.js';
import { batchOf, bookAfter, PUBLISHERS, STREAMS, targetsOf, WRITERS } from './workload.js';

const CHANGE = 'ietf-netconf-notifications:netconf-config-change';

/** All that a gateway shows of the workload, with the events since `bookmarks`. Its readers stay open. */
export async function observe(api, bookmarks = {}) {
  const [readers, replayed] = [{}, {}];
  for (const stream of STREAMS) {
    readers[stream] = await api.follow(stream, bookmarks[stream]);
    replayed[stream] = await readToEnd(api, stream, readers[stream]);
  }
  const read = async (name) => (await api.get(`/restconf/data/${name}`))[name];
  const { commit } = await read('yangway:history');
  const found = {
    books: (await read('ledger:books')).book,
    totals: (await read('ledger:totals')).total,
    history: commit.map((entry) => ({ id: Number(entry.id), step: entry.comment ?? entry['yang-patch']?.comment })),
    replayed,
  };
  return { found, readers, bookmarks: Object.fromEntries(STREAMS.map((name) => [name, replayed[name].at(-1).id])) };
}

/** The step that each client has reached, going by the data and the events. */
export function stepsIn({ totals, replayed }, before) {
  const steps = { ...before };
  for (const { writer, step } of totals) steps[writer] = step;
  for (const { publisher, step } of notesIn(Object.values(replayed).flat())) steps[publisher] = step;
  return steps;
}

/**
 * What is wrong with what was `found`. The clients went on from the steps `before`, and had those up to `acknowledged`
 * acknowledged. `heard` is what subscribers got meanwhile. `inDoubt` is how many steps of each got no reply.
 */
export function audit({ before, acknowledged, heard = {}, found, inDoubt = 1, commitsBefore = 1 }) {
  const faults = [];
  const check = (holds, fault) => holds || faults.push(fault);
  const steps = stepsIn(found, before);
  const stepsOf = (client) => Array.from({ length: steps[client] - before[client] }, (_, n) => before[client] + n + 1);

  for (const [client, step] of Object.entries(steps)) {
    check(step >= acknowledged[client], `${client} lost an acknowledged step`);
    check(step <= acknowledged[client] + inDoubt, `${client} has a step that was refused or never taken`);
  }

  const commits = found.replayed.NETCONF.filter((event) => CHANGE in event)
    .map((event) => event[CHANGE].edit.map(({ operation, target }) => `${operation} ${target}`).sort())
    .filter((targets) => targets.some((target) => target.includes('/page[')));
  const names = commits.map(([first]) => /writer='(\d+)'.*step='(\d+)'/.exec(first)?.slice(1).join(' '));
  for (const writer of WRITERS) {
    const book = found.books.find((each) => each.writer === writer);
    check(isSame(book, bookAfter(writer, steps[writer])), `${writer} has an edit half applied`);
    const own = commits.filter((_targets, index) => names[index]?.startsWith(`${writer} `));
    const expected = stepsOf(writer).map((step) => targetsOf(writer, step));
    check(isSame(own, expected), `${writer} has events that are not its commits`);
  }

  const count = Math.min(names.length, found.history.length);
  const listed = found.history.slice(found.history.length - count).map(({ step }) => step);
  check(isSame(listed, names.slice(names.length - count)), 'the history is not in the order of the events');
  const made = WRITERS.reduce((sum, writer) => sum + steps[writer], commitsBefore);
  check(found.history.at(-1).id === made, 'the commits are not as many as the edits');

  for (const [publisher, [stream]] of Object.entries(PUBLISHERS)) {
    const own = notesIn(found.replayed[stream]).filter((note) => note.publisher === publisher);
    const expected = stepsOf(publisher).flatMap((step) => batchOf(publisher, step));
    check(isSame(own, expected), `${publisher} has a batch that is not whole, once and in order`);
  }

  for (const [stream, events] of Object.entries(heard)) {
    check(
      isSame(events, found.replayed[stream].slice(0, events.length)),
      `${stream} replays other than what was heard`,
    );
  }
  return faults;
}

function notesIn(events) {
  return events.flatMap((event) => event['ledger:note'] ?? []).filter(({ publisher }) => publisher in PUBLISHERS);
}
