// Trials of weighting and dependency against a gateway that serves examples/network, for the tests and the benchmark.
import { EventEmitter, once } from 'node:events';
import { connect } from 'node:http2';
import { text } from 'node:stream/consumers';
import { slowLink } from './slow-link.mjs';

export const LINK_BYTES_PER_SECOND = 1_000_000;
const SN = 'ietf-subscribed-notifications';
const WIDE_WINDOW = 16 * 1024 * 1024;
const PATIENCE_MS = 20_000;

export const withSeverity = (severity) => ({
  'stream-xpath-filter': `/example-network:alarm[severity='${severity}']`,
});

/** A client of `admin`, with one HTTP/2 connection for its RPCs. */
export function subscriberOf({ url, ca, password }) {
  // Node would leave the brackets off an IPv6 address.
  const common = { ':authority': new URL(url).host, authorization: `Basic ${btoa(`admin:${password}`)}` };
  const closers = [];

  /** `windows` is 'narrow' for HTTP/2's default of 64 KiB, which Node keeps, or 'wide' as with curl and browsers. */
  async function connectTo(origin, windows = 'narrow') {
    const isWide = windows === 'wide';
    const session = connect(origin, { ca, settings: isWide ? { initialWindowSize: WIDE_WINDOW } : {} });
    session.on('error', () => {});
    closers.push(() => session.destroy());
    await once(session, 'connect');
    if (isWide) session.setLocalWindowSize(WIDE_WINDOW);
    return session;
  }

  async function connectSlowly(windows) {
    const link = await slowLink(Number(new URL(url).port), LINK_BYTES_PER_SECOND);
    closers.push(link.close);
    return connectTo(link.url, windows);
  }

  let control;
  async function call(name, input) {
    control ??= connectTo(url);
    const headers = { ':method': 'POST', ':path': `/restconf/operations/${name}`, 'content-type': 'application/json' };
    const stream = (await control).request({ ...headers, ...common });
    stream.end(JSON.stringify({ [`${name.split(':')[0]}:input`]: input }));
    const [[head], body] = await Promise.all([once(stream, 'response'), text(stream)]);
    if (head[':status'] >= 300) throw new Error(body);
    return body;
  }

  async function establish(terms) {
    const reply = JSON.parse(await call(`${SN}:establish-subscription`, { stream: 'NETCONF', ...terms }));
    const { id, 'ietf-restconf-subscribed-notifications:uri': uri } = reply[`${SN}:output`];
    return { id, path: new URL(uri).pathname };
  }

  function publish(severity, texts) {
    const event = texts.map((text) => ({ content: { 'example-network:alarm': { severity, text } } }));
    return call('yangway:publish', { event });
  }

  /** Publishes about this many bytes of text, in events of one length. */
  const flood = (severity, bytes, length) =>
    publish(severity, Array(Math.ceil(bytes / length)).fill('x'.repeat(length)));

  const progress = new EventEmitter();
  /** Opens a subscription. The reader counts the bytes that come. */
  async function read(session, { path }) {
    const stream = session.request({ ':path': path, ...common }).on('error', () => {});
    const [head] = await once(stream, 'response');
    if (head[':status'] !== 200) throw new Error(`${head[':status']} ${await text(stream)}`);
    const reader = { stream, bytes: 0 };
    stream.on('data', (chunk) => {
      reader.bytes += chunk.length;
      progress.emit('bytes');
    });
    return reader;
  }

  /** Resolves once the bytes that have come make `isMet` true. */
  async function until(isMet) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!isMet()) await once(progress, 'bytes', { signal });
  }

  function close() {
    for (const closer of closers) closer();
  }
  return { connectTo, connectSlowly, call, establish, publish, flood, read, until, close };
}

/** The bytes of two saturated subscriptions, weighted 192 and 64, whose events differ in length by a hundred times. */
export async function tryWeights(subscriber, windows, bytes) {
  const { establish, read, flood, until } = subscriber;
  const session = await subscriber.connectSlowly(windows);
  const heavy = await read(session, await establish({ ...withSeverity('major'), weighting: 192 }));
  const light = await read(session, await establish({ ...withSeverity('minor'), weighting: 64 }));
  await flood('minor', 2 * bytes, 100_000);
  await flood('major', 2 * bytes, 1000);
  await until(() => heavy.bytes > 100_000);
  const [heavyBefore, lightBefore, startTime] = [heavy.bytes, light.bytes, performance.now()];
  await until(() => heavy.bytes - heavyBefore + light.bytes - lightBefore >= bytes);
  session.destroy();
  return {
    ratio: (heavy.bytes - heavyBefore) / (light.bytes - lightBefore),
    bytesPerSecond: (bytes * 1000) / (performance.now() - startTime),
  };
}

/** For each of a parent's events, what passes from the request to publish it until it comes, while a dependant floods. */
export async function tryDependency(subscriber, windows, count) {
  const { establish, read, publish, flood, until } = subscriber;
  const session = await subscriber.connectSlowly(windows);
  const subscription = await establish({ ...withSeverity('critical'), weighting: 1 });
  const parent = await read(session, subscription);
  const terms = { ...withSeverity('cleared'), weighting: 255, dependency: subscription.id };
  const dependant = await read(session, await establish(terms));
  await flood('cleared', 1_000_000 + count * 400_000, 20_000);
  const samples = [];
  for (let index = 0; index < count; index += 1) {
    // The uneven gaps keep the events out of step with the scheduler's batches.
    const resumeAt = dependant.bytes + (index === 0 ? 300_000 : 50_000 + ((index * 7919) % 30_000));
    await until(() => dependant.bytes >= resumeAt);
    const [parentBefore, dependantBefore, startTime] = [parent.bytes, dependant.bytes, performance.now()];
    const arrival = until(() => parent.bytes > parentBefore).then(() => ({
      bytesAhead: dependant.bytes - dependantBefore,
      delayMs: performance.now() - startTime,
    }));
    await publish('critical', ['urgent']);
    samples.push(await arrival);
  }
  session.destroy();
  return samples;
}

export const medianOf = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
