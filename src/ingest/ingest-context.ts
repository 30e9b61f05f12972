import type { Logger } from 'pino';
import type { Clock } from '../clock.js';
import type { FindSenders } from './sender.js';
import type { Tally } from './tally.js';

export interface IngestContext {
  readonly findSenders: FindSenders;
  readonly clock: Clock;
  readonly logger: Logger;
}

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export interface IngestListener {
  readonly port: number;
  readonly tally: Tally;
  /** The datagrams that found the socket's buffer full, where the system tells. */
  overflows(): number | undefined;
  /** Takes no more, and resolves when what it has taken is stored. */
  close(): Promise<void>;
}
