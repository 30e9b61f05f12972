import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { Endpoint, IngestContext } from '../ingest-context.js';
import type { Source } from '../sender.js';
import { countOverflows } from './count-overflows.js';
import { plainAddress } from './plain-address.js';

/** For bursts. The system may grant less. */
const BUFFER_BYTES = 4 * 1024 * 1024;
const OVERFLOW_CHECK_MS = 60_000;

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
  { clock, logger }: IngestContext,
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
  const bound = socket.address().port;
  const overflows = countOverflows(bound, family === 6);
  let logged = 0;
  let cancelCheck: (() => void) | undefined;
  const checkOverflows = (): void => {
    cancelCheck = undefined;
    const total = overflows() ?? 0;
    if (total > logged) logger.warn({ port: bound, counter: 'overflowed', total }, 'Lost datagrams that came too fast');
    logged = total;
  };
  const deafen = (): void => {
    socket.removeAllListeners('message');
    cancelCheck?.();
  };
  socket.on('message', (datagram, peer) => {
    cancelCheck ??= clock.after(OVERFLOW_CHECK_MS, checkOverflows);
    handle(datagram, { address: plainAddress(peer.address), port: peer.port }, (reply) => {
      try {
        socket.send(reply, peer.port, peer.address, onFailure);
      } catch (error) {
        // A datagram can claim to come from port 0.
        onFailure(error);
      }
    });
  });
  return {
    address,
    port: bound,
    overflows,
    deafen,
    close(): Promise<void> {
      deafen();
      // A reply is handed to the system a turn after it is sent.
      return new Promise((resolve) => setImmediate(() => socket.close(resolve)));
    },
  };
}
