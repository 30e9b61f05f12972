import type { Logger } from 'pino';
import type { Clock } from '../clock.js';

const QUIET_MS = 60_000;

/** By the names of their counters. */
const REASONS = {
  malformed: 'it is malformed',
  'unknown-sender': 'no device that could send it has that address',
  'wrong-credentials': 'its community, user, password or security level is not that of a device at that address',
  stale: 'its engine time is older than one that the device has sent before',
  'device-not-ready': 'the device has not been reached yet, so it has no streams',
  dropped: 'too much waits to be stored',
  failed: 'it could not be stored',
  'closed-connections': 'there are too many connections',
} as const;

export type Reason = keyof typeof REASONS;
export type Counter = Reason | 'received' | 'published' | 'repeated';

/** Nothing that a message holds belongs here: it may be a secret. */
interface Circumstances {
  readonly source: string;
  readonly device?: string;
  readonly err?: unknown;
}

/** Counts what becomes of messages, and logs each reason for skipping one at most once a minute. */
export class Tally {
  readonly #subject: string;
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #counts = new Map<Counter, number>();
  readonly #loggedAt = new Map<Reason, number>();

  /** `subject` is such as "a trap". */
  constructor(subject: string, clock: Clock, logger: Logger) {
    this.#subject = subject;
    this.#clock = clock;
    this.#logger = logger;
  }

  get(counter: Counter): number {
    return this.#counts.get(counter) ?? 0;
  }

  count(counter: Counter): void {
    this.#counts.set(counter, this.get(counter) + 1);
  }

  skip(reason: Reason, circumstances: Circumstances): void {
    this.count(reason);
    const now = this.#clock.now();
    if (Math.abs(now - (this.#loggedAt.get(reason) ?? Number.NEGATIVE_INFINITY)) < QUIET_MS) return;
    this.#loggedAt.set(reason, now);
    const what = reason === 'closed-connections' ? 'Closed a syslog connection' : `Skipped ${this.#subject}`;
    this.#logger.warn({ ...circumstances, counter: reason, total: this.get(reason) }, `${what}: ${REASONS[reason]}`);
  }
}
