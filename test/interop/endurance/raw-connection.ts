import { once } from 'node:events';
import { connect } from 'node:tls';
import { ignore } from './open-client.js';

/** A TLS connection for what no client library would send. `closed` gives the start of what came. */
export async function connectRaw({ port, ca }, protocol = 'http/1.1') {
  const socket = connect({ host: '127.0.0.1', port, ca, ALPNProtocols: [protocol] }).on('error', ignore);
  const closed = closeOf(socket);
  await once(socket, 'secureConnect');
  return { socket, closed };
}

export function closeOf(socket) {
  let start = '';
  socket.on('error', ignore).on('data', (chunk) => {
    start ||= chunk.toString('latin1', 0, 100);
  });
  return new Promise((resolve) => socket.on('close', () => resolve(start)));
}

export const statusOf = (text) => Number(/^HTTP\/1\.1 (\d+)/.exec(text)?.[1]);

export const http1Head = (line, headers) =>
  [`${line} HTTP/1.1`, 'host: localhost', ...Object.entries(headers).map((field) => field.join(': ')), '\r\n'].join(
    '\r\n',
  );

/** RFC 9113 §6 */
const FRAME_TYPES = { data: 0, headers: 1, reset: 3, settings: 4, ping: 6, windowUpdate: 8, continuation: 9 };
export const END_STREAM = 1;
export const END_HEADERS = 4;

export function frame(type, stream, payload = Buffer.alloc(0), flags = 0) {
  const head = Buffer.alloc(9);
  head.writeUIntBE(payload.length, 0, 3);
  head.set([FRAME_TYPES[type], flags], 3);
  head.writeUInt32BE(stream, 5);
  return Buffer.concat([head, payload]);
}

export const PREFACE = Buffer.concat([Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n'), frame('settings', 0)]);

/** As literals (RFC 7541 §6.2.2), for names and values of under 127 characters. */
export function headerBlock(method, path, headers) {
  const fields = { ':method': method, ':scheme': 'https', ':authority': 'localhost', ':path': path, ...headers };
  const text = (it) => [it.length, ...Buffer.from(it)];
  return Buffer.from(Object.entries(fields).flatMap(([name, value]) => [0, ...text(name), ...text(value)]));
}
