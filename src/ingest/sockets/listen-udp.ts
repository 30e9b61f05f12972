import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { Logger } from 'pino';
import type { Endpoint } from '../ingest-context.js';
import type { Source } from '../sender.js';
import { countOverflows } from './count-overflows.js';
import { plainAddress } from './plain-address.js';

/** For bursts. The system may grant less. */
const BUFFER_BYTES = 4 * 1024 * 1024;

/** It may not throw. `reply` never does. */
export type DatagramHandler = (datagram: Buffer, source: Source, reply: (datagram: Buffer) => void) => void;

export interface UdpListener {
  readonly address: string;
  readonly port: number;
  overflows(): number | undefined;
  /** Takes no more, but can still reply. */
  deafen(): void;
  close(): Promise<void>;
}

export async function listenUdp(
  { host, port }: Endpoint,
  logger: Logger,
  handle: DatagramHandler,
): Promise<UdpListener> {
  const { address, family } = await lookup(host);
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  try {
    await once(socket.bind({ address, port }), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  try {
    socket.setRecvBufferSize(BUFFER_BYTES);
  } catch (error) {
    logger.debug({ err: error }, "Could not enlarge a socket's buffer");
  }
  const onFailure = (error: unknown): void => {
    if (error) logger.debug({ err: error }, 'A datagram was lost');
  };
  socket.on('error', onFailure);
  socket.on('message', (datagram, peer) => {
    handle(datagram, { address: plainAddress(peer.address), port: peer.port }, (reply) => {
      try {
        socket.send(reply, peer.port, peer.address, onFailure);
      } catch (error) {
        // A datagram can claim to come from port 0.
        onFailure(error);
      }
    });
  });
  const bound = socket.address().port;
  return {
    address,
    port: bound,
    overflows: countOverflows(bound, family === 6),
    deafen: () => socket.removeAllListeners('message'),
    // A reply is handed to the system a turn after it is sent.
    close: () => new Promise((resolve) => setImmediate(() => socket.close(resolve))),
  };
}
