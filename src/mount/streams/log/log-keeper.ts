import type { Logger } from 'pino';
import type { Clock } from '../../../clock.js';
import type { KeyValue } from '../../../storage/storage.js';
import type { Retention } from '../stream-definition.js';
import type { LogIndex, Span } from './log-index.js';
import { type LogSources, readEntries } from './read-entries.js';

export interface KeeperOptions extends LogSources {
  readonly index: LogIndex;
  readonly keyValue: KeyValue;
  /** Where the index is stored. */
  readonly key: string;
  readonly clock: Clock;
  readonly logger: Logger;
}

/** A full log is cut to this share of its size, so that not every append costs a trim. */
const SHARE_AFTER_A_TRIM = 15 / 16;
/** Likewise, trims for age are a hundredth of the age apart, within these bounds. */
const LEAST_MS_BETWEEN_TRIMS = 1000;
const MOST_MS_BETWEEN_TRIMS = 60_000;
const RETRY_MS = 5000;
/** Past this, the log is cut up to its oldest gap. */
const MOST_GAPS = 1000;

/** Keeps a log within its retention, and its index on disk. It works in the background, and tries again if it fails. */
export class LogKeeper {
  readonly #options: KeeperOptions;
  #retention: Retention;
  #isIndexDue = false;
  #isDue = false;
  #isFailing = false;
  #isStopped = false;
  #working: Promise<void> | undefined;
  #cancelTimer: (() => void) | undefined;
  #trimmedUpTo = 0;

  constructor(options: KeeperOptions, retention: Retention) {
    this.#options = options;
    this.#retention = retention;
  }

  get retention(): Retention {
    return this.#retention;
  }

  /** Waits for the round under way and the one that is due, but not for those that others cause meanwhile. */
  async settle(): Promise<void> {
    await this.#working;
    await this.#working;
  }

  start(): void {
    this.#wake();
  }

  retain(retention: Retention): void {
    const { ageMs, bytes } = this.#retention;
    this.#retention = retention;
    if (retention.ageMs !== ageMs || retention.bytes !== bytes) this.#wake();
  }

  /** Adds an entry that listeners have had. */
  add(entry: Span): void {
    const { index } = this.#options;
    const isFirst = index.firstSpan === undefined;
    if (index.add(entry)) this.saveSoon();
    else if (index.bytes > this.#retention.bytes || (isFirst && this.#working !== undefined)) this.#wake();
    else if (isFirst && this.#cancelTimer === undefined) this.#awaitAge(entry.time);
  }

  saveSoon(): void {
    this.#isIndexDue = true;
    this.#wake();
  }

  /** From this call on, it does not write the index. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#cancelTimer?.();
    await this.#working;
  }

  #wake(): void {
    this.#isDue = true;
    if (!this.#isStopped) this.#working ??= this.#work();
  }

  async #work(): Promise<void> {
    this.#isDue = false;
    try {
      this.#awaitAge(await this.#dropSurplus());
      await this.#store();
      this.#isFailing = false;
    } catch (error) {
      const message = 'Could not trim the log of a stream, or store its index';
      if (!this.#isFailing) this.#options.logger.warn({ err: error }, message);
      this.#isFailing = true;
      this.#isIndexDue = true;
      this.#wakeAfter(RETRY_MS);
    }
    this.#working = undefined;
    if (this.#isDue) this.#wake();
  }

  /** Drops from the index alone, and gives the time of the oldest entry that is left. */
  async #dropSurplus(): Promise<number | undefined> {
    const { index, clock } = this.#options;
    const { ageMs, bytes } = this.#retention;
    const room = index.bytes > bytes ? bytes * SHARE_AFTER_A_TRIM : bytes;
    const isOld = ({ time }: Span): boolean => time + ageMs <= clock.now();
    for (let span = index.firstSpan; span && (isOld(span) || index.bytes - span.bytes > room); span = index.firstSpan) {
      this.#drop(span);
    }
    for await (const entry of readEntries(this.#options, index.start, index.end)) {
      // The newest entry stays if it fits at all.
      const isSurplus = index.bytes > (index.bytes > entry.bytes ? room : bytes) || index.gapCount > MOST_GAPS;
      if (!isOld(entry) && !isSurplus) return entry.time;
      this.#drop(entry);
    }
    return index.firstSpan?.time;
  }

  #drop(span: Span): void {
    this.#options.index.drop(span);
    this.#isIndexDue = true;
  }

  /** Records go only once the stored index has let go of them. */
  async #store(): Promise<void> {
    const { index, keyValue, key, records, commits } = this.#options;
    const { start } = index;
    if (this.#isIndexDue && !this.#isStopped) {
      this.#isIndexDue = false;
      await keyValue.put(key, JSON.stringify(index));
    }
    if (this.#isStopped) return;
    await Promise.all([
      commits?.keepAfter(start.commit),
      start.record > this.#trimmedUpTo ? records.trim(start.record + 1) : undefined,
    ]);
    this.#trimmedUpTo = start.record;
  }

  #awaitAge(oldest: number | undefined): void {
    const { ageMs } = this.#retention;
    const pause = Math.min(Math.max(ageMs / 100, LEAST_MS_BETWEEN_TRIMS), MOST_MS_BETWEEN_TRIMS);
    this.#wakeAfter(oldest === undefined ? undefined : Math.max(oldest + ageMs - this.#options.clock.now(), pause));
  }

  #wakeAfter(delay: number | undefined): void {
    this.#cancelTimer?.();
    const isNeeded = delay !== undefined && !this.#isStopped;
    this.#cancelTimer = isNeeded ? this.#options.clock.after(delay, () => this.#wake()) : undefined;
  }
}
