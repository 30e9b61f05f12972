import { fileURLToPath } from 'node:url';

// Each client takes numbered steps, one at a time. What it has made after any step is a function of that number alone.

export const LEDGER = fileURLToPath(new URL('./ledger.yang', import.meta.url));
export const WRITERS = [1, 2, 3, 4];
/** Each with its stream and its longest batch. The longest takes several records. */
export const PUBLISHERS = { small: ['NETCONF', 3], single: ['notes', 1], large: ['notes', 40] };
export const STREAMS = ['NETCONF', 'notes'];

const PAGES_KEPT = 20;
const TEXT_BYTES = 10_000;

const textOf = (client, step) => `${client}.${step} `.repeat(TEXT_BYTES).slice(0, TEXT_BYTES);
const pageOf = (writer, step) => ({ step, text: textOf(writer, step) });

export function bookAfter(writer, step) {
  const page = Array.from({ length: Math.min(step, PAGES_KEPT) }, (_, age) => pageOf(writer, step - age));
  return step === 0 ? { writer } : { writer, page };
}

export function batchOf(publisher, step) {
  const length = 1 + ((step * 17) % PUBLISHERS[publisher][1]);
  return Array.from({ length }, (_, index) => ({ publisher, step, index, text: textOf(publisher, step) }));
}

/** What the commit of a step changes, as its event names it. */
export function targetsOf(writer, step) {
  const page = (number) => `/ledger:books/book[writer='${writer}']/page[step='${number}']`;
  const dropped = step > PAGES_KEPT ? [`delete ${page(step - PAGES_KEPT)}`] : [];
  return [`create ${page(step)}`, ...dropped, `replace /ledger:totals/total[writer='${writer}']/step`];
}

export function setUp(api, logBytes) {
  return api.send('PATCH', '/restconf/data', {
    'ietf-restconf:data': {
      'ledger:books': { book: WRITERS.map((writer) => bookAfter(writer, 0)) },
      'ledger:totals': { total: WRITERS.map((writer) => ({ writer, step: 0 })) },
      'yangway:streams': { stream: STREAMS.map((name) => ({ name, retention: { 'max-size': String(logBytes) } })) },
    },
  });
}

/** Gives the reply, with about how many bytes the step adds to the logs. */
export async function takeStep(api, client, step) {
  if (client in PUBLISHERS) {
    const batch = batchOf(client, step);
    return { ...(await api.publish(PUBLISHERS[client][0], batch)), bytes: batch.length * TEXT_BYTES };
  }
  const page = (number) => `/ledger:books/book=${client}/page=${number}`;
  const edits = [
    { operation: 'insert', where: 'first', target: page(step), value: { 'ledger:page': [pageOf(client, step)] } },
    ...(step > PAGES_KEPT ? [{ operation: 'delete', target: page(step - PAGES_KEPT) }] : []),
    { operation: 'replace', target: `/ledger:totals/total=${client}/step`, value: { 'ledger:step': step } },
  ];
  const edit = edits.map((each, index) => ({ 'edit-id': String(index), ...each }));
  const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'step', comment: `${client} ${step}`, edit } };
  return { ...(await api.send('PATCH', '/restconf/data', patch, 'yang-patch')), bytes: 2 * TEXT_BYTES };
}

/** Keeps every client busy from its step on, until it is refused or cut off. Gives the last steps that were acknowledged. */
export async function work(api, steps, onAcknowledged = (_bytes) => {}) {
  const acknowledged = { ...steps };
  const refusals = await Promise.all(
    Object.keys(steps).map(async (client) => {
      for (;;) {
        const reply = await takeStep(api, client, acknowledged[client] + 1);
        if (reply.status !== 200 && reply.status !== 204) return reply;
        acknowledged[client] += 1;
        if (onAcknowledged(reply.bytes) === 'stop') return {};
      }
    }),
  );
  return { acknowledged, refusals: refusals.filter(({ status }) => status !== undefined) };
}

export const NO_STEPS = Object.fromEntries([...WRITERS, ...Object.keys(PUBLISHERS)].map((client) => [client, 0]));
