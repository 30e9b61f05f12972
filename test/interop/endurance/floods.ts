import { connect } from 'node:net';
import { expect } from 'vitest';
import { LAB_URL } from '../../support/site.js';
import { basic, openClient } from './open-client.js';
import {
  closeOf,
  connectRaw,
  END_HEADERS,
  END_STREAM,
  frame,
  headerBlock,
  http1Head,
  PREFACE,
} from './raw-connection.js';

const FRAMES = 5000;
/** Well short of the time after which any idle connection is closed. */
const PATIENCE_MS = 40_000;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const CANCEL = Buffer.of(0, 0, 0, 8);
const PORT_URL = `${LAB_URL}/port=p5`;
const STREAM_URL = '/restconf/streams/NETCONF/json';

const request = (stream, path, login) =>
  frame('headers', stream, headerBlock('GET', path, login), END_HEADERS | END_STREAM);
const onEachStream = (make) => many(FRAMES, (index) => make(2 * index + 1)).flat();

const HTTP2_FLOODS = {
  resets: () => onEachStream((id) => [request(id, PORT_URL, {}), frame('reset', id, CANCEL)]),
  resetsOfReads: () => onEachStream((id) => [request(id, PORT_URL, basic('eve')), frame('reset', id, CANCEL)]),
  resetsOfStreams: () => onEachStream((id) => [request(id, STREAM_URL, basic('eve')), frame('reset', id, CANCEL)]),
  // The gateway has to reset a stream whose window is opened by nothing (RFC 9113 §6.9).
  provokedResets: () =>
    onEachStream((id) => [request(id, PORT_URL, basic('eve')), frame('windowUpdate', id, Buffer.alloc(4))]),
  streams: () => onEachStream((id) => request(id, PORT_URL, {})),
  settings: () => many(FRAMES, () => frame('settings', 0)),
  continuations: () => [
    frame('headers', 1),
    ...many(FRAMES, () => frame('continuation', 1, headerBlock('GET', '/', {}))),
  ],
};

/** Each flood has a connection of its own, which the gateway is to close. */
export async function floodWithFrames(gateway) {
  const floods = Object.values(HTTP2_FLOODS).map((make) => Buffer.concat([PREFACE, ...make()]));
  const connections = await Promise.all(floods.map(() => connectRaw(gateway, 'h2')));
  await Promise.all(floods.map((bytes, index) => sendUntilClosed(connections[index], bytes)));
  await sendUntilClosed(await connectRaw(gateway), http1Head(`GET ${PORT_URL}`, basic('eve')).repeat(FRAMES));
}

async function sendUntilClosed({ socket }, bytes) {
  socket.write(bytes);
  await expect.poll(() => socket.closed, { timeout: PATIENCE_MS }).toBe(true);
}

/** Guesses from one address, and from very many. The gateway takes this client for a proxy. */
export async function floodWithLogins(gateway) {
  async function guess(addressOf) {
    const clients = many(5, () => openClient(gateway, '2'));
    const attempts = many(500, (n) => {
      const headers = { ...basic('eve', `guess ${n}`), 'x-forwarded-for': addressOf(n) };
      return clients[n % clients.length].send('GET', PORT_URL, undefined, headers);
    });
    // The few that are to be checked wait for their turns, and their senders leave before that.
    const statuses = [];
    await new Promise((resolve, reject) => {
      for (const attempt of attempts) attempt.then(({ status }) => statuses.push(status) === 400 && resolve(), reject);
    });
    for (const client of clients) client.close();
    expect(statuses.filter((status) => ![401, 429, 503].includes(status))).toEqual([]);
    expect(statuses).toContain(503);
  }
  await guess(() => '192.0.2.1');
  await guess((n) => `2001:db8:${n}::1`);
}

export async function floodWithConnections({ port }, { connections }) {
  await Promise.all(many(2 * connections, () => closeOf(connect({ host: '127.0.0.1', port }))));
}
