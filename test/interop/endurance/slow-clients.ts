import { connect } from 'node:net';
import { expect, vi } from 'vitest';
import { onChange, SN } from '../../subscriptions/harness.js';
import { HTTP_VERSIONS } from '../../support/https-client.js';
import { LAB_URL } from '../../support/site.js';
import { basic, ignore, openClient } from './open-client.js';
import { closeOf, connectRaw, frame, headerBlock, http1Head, PREFACE, statusOf } from './raw-connection.js';

const OF_EACH = 6;
const times = (count, run) => Promise.all(Array.from({ length: count }, run));
const UPLOAD = http1Head(`PUT ${LAB_URL}`, { ...basic('eve'), 'content-length': 1e6 });

/** Sends `start`, and then a `drop` now and then until the gateway closes the connection. */
async function trickle({ socket, closed }, start, drop) {
  socket.write(start);
  const timer = setInterval(() => drop && socket.write(drop), 200);
  return closed.finally(() => clearInterval(timer));
}

function connectTcp({ port }) {
  const socket = connect({ host: '127.0.0.1', port });
  return { socket, closed: closeOf(socket) };
}

/** Each resolves when the gateway has ended it. */
const SLOW_SENDERS = {
  silence: (gateway) => connectTcp(gateway).closed,
  handshake: (gateway) => trickle(connectTcp(gateway), Buffer.of(22, 3, 1, 16, 0), 'x'),
  async headers(gateway) {
    expect(statusOf(await trickle(await connectRaw(gateway), 'GET / HTTP/1.1\r\nx: ', 'x'))).toBe(408);
  },
  stalledBody: async (gateway) => expect(statusOf(await trickle(await connectRaw(gateway), UPLOAD))).toBe(408),
  endlessBody: async (gateway) => expect(statusOf(await trickle(await connectRaw(gateway), UPLOAD, ' '))).toBe(408),
  async http2Headers(gateway) {
    const start = Buffer.concat([PREFACE, frame('headers', 1, headerBlock('GET', '/', {}))]);
    await trickle(await connectRaw(gateway, 'h2'), start, frame('continuation', 1));
  },
  async http2Body(gateway) {
    const { session, close } = openClient(gateway, '2');
    const stream = session.request({ ':method': 'PUT', ':path': LAB_URL, ...basic('eve') }).on('error', ignore);
    const status = new Promise((resolve) => stream.on('response', (head) => resolve(head[':status'])));
    expect(await trickle({ socket: stream, closed: status }, '{', ' ')).toBe(408);
    close();
  },
};

export async function sendSlowly(gateway) {
  await Promise.all(Object.values(SLOW_SENDERS).map((send) => times(OF_EACH, () => send(gateway))));
}

/** Asks for long replies and busy streams, and reads none, until the gateway has cut off every one. */
export async function neverRead(gateway) {
  const { admin, metrics } = gateway;
  const cutOff = async () => (await metrics())['yangway_http_requests_aborted_total{by="gateway"}'];
  const before = await cutOff();
  const clients = HTTP_VERSIONS.map((version) => openClient(gateway, version, { login: basic('mallory') }));

  async function subscribe(client) {
    const output = await client.rpc(`${SN}:establish-subscription`, onChange('/lab:lab/site'));
    return client.open('GET', new URL(output['ietf-restconf-subscribed-notifications:uri']).pathname);
  }
  const opened = clients.flatMap((client) => [
    times(OF_EACH, () => client.open('GET', LAB_URL)),
    times(OF_EACH, () => client.open('GET', '/restconf/streams/NETCONF/json')),
    times(OF_EACH, () => subscribe(client)),
  ]);
  const readers = (await Promise.all(opened)).flat();
  expect(new Set(readers.map(({ status }) => status))).toEqual(new Set([200]));

  // Together the readers are owed about as much as the heap can hold.
  for (let count = 0; count < 24; count++) {
    const text = String(count).padEnd(500_000, '.');
    await admin.rpc('yangway:publish', { event: [{ content: { 'lab:alarm': { level: 1, text } } }] });
    await admin.succeed('PUT', `${LAB_URL}/site`, { 'lab:site': text });
  }
  await vi.waitFor(async () => expect((await cutOff()) - before).toBe(readers.length), {
    timeout: 60_000,
    interval: 200,
  });
  for (const client of clients) client.close();
}
