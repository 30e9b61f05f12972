import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { TAG } from '../../../adapters/snmp/wire/tags.js';
import { answerRequest, encodeResponse } from './answer-request.js';
import { decodeRequest, type Request } from './decode-request.js';
import type { ObjectTable } from './object-table.js';

export interface SimulatedAgent {
  readonly host: string;
  readonly port: number;
  close(): void;
}

const HOST = '127.0.0.1';
const REQUESTS: readonly number[] = [TAG.get, TAG.getNext, TAG.getBulk, TAG.set];

/** Answers SNMPv1 and v2c on a free port of the loopback address. */
export async function startAgent(table: ObjectTable, community: string): Promise<SimulatedAgent> {
  const socket = createSocket('udp4');
  socket.on('message', (datagram, { port, address }) => {
    let request: Request;
    try {
      request = decodeRequest(datagram);
    } catch {
      // RFC 1157 §4.1: what cannot be parsed is dropped.
      return;
    }
    if (request.community !== community || !REQUESTS.includes(request.tag) || port === 0) return;
    // A reply that cannot be sent is one more lost datagram.
    socket.send(encodeResponse(request, answerRequest(request, table)), port, address, () => {});
  });
  await once(socket.bind(0, HOST), 'listening');
  return { host: HOST, port: socket.address().port, close: () => socket.close() };
}
