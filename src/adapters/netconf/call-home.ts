import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Logger } from 'pino';
import { type Clock, systemClock } from '../../clock.js';
import type { SshConnection } from './ssh/ssh-connection.js';
import { type Expectation, Switchboard } from './ssh/switchboard.js';

/** RFC 8071: the device opens the TCP connection, and the gateway is the SSH client on it all the same. */
export interface CallHome {
  readonly port: number;
  /** The next call of one device, or one that waits already. */
  expect(expectation: Expectation): Promise<SshConnection>;
  /** Leaves the calls that were matched to their devices. */
  close(): Promise<void>;
}

export interface CallHomeOptions {
  readonly host: string;
  readonly port: number;
  readonly logger: Logger;
  readonly clock?: Clock;
}

export async function listenForCallHome({
  host,
  port,
  logger,
  clock = systemClock,
}: CallHomeOptions): Promise<CallHome> {
  const switchboard = new Switchboard(clock, logger);
  const server = createServer((socket) => switchboard.accept(socket));
  await once(server.listen({ host, port }), 'listening');
  server.on('error', (error) => logger.warn({ err: error }, 'A call from a device could not be accepted'));
  const address = server.address();
  return {
    port: typeof address === 'object' && address !== null ? address.port : port,
    expect: (expectation) => switchboard.expect(expectation),
    async close(): Promise<void> {
      server.close();
      switchboard.close();
    },
  };
}
