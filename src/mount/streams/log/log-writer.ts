import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LogRecord } from '../../../storage/storage.js';
import type { Notification } from '../../notification.js';
import type { LoggedCommit } from '../commit-source.js';
import { EVENTS_IN_A_TURN } from '../events-in-a-turn.js';
import type { Appended } from './append-records.js';
import { formatRecord } from './event-record.js';
import type { Span } from './log-index.js';
import { type Place, placeAfter, placeAt } from './place.js';
import type { Part } from './split-batch.js';

export interface WriterOptions {
  /** Stores records after the one numbered `last`. It never rejects. */
  append(last: number, records: readonly Omit<LogRecord, 'sequence'>[]): Promise<Appended>;
  /** Called for each event that is on disk, in the order of the log. With the last of an entry comes that entry. */
  announce(event: Notification, place: Place, entry: Span | undefined): void;
}

export interface Batch {
  readonly parts: readonly Part[];
  readonly time: number;
  /** One of these is called, in the batch's turn. */
  onAnnounced(): void;
  onFailed(failure: unknown): void;
}

interface QueuedBatch extends Batch {
  readonly records: readonly { readonly time: number; readonly data: string }[];
}

/**
 * Puts batches and commits in one order. A record notes the last commit that was queued before it, and a commit, which
 * is on disk already, waits for the batches ahead of it. So listeners get the order that a replay will find.
 */
export class LogWriter {
  readonly #options: WriterOptions;
  #queue: (QueuedBatch | LoggedCommit)[] = [];
  #draining: Promise<void> | undefined;
  #lastQueuedCommit: number;
  /** After all that has had its turn, the records of batches that were cut short included. */
  #passed: Place;
  /** The events since the last pause. */
  #announced = 0;

  /** Nothing has its turn until `lastRecord` is known. If that rejects, the writer is not to be used. */
  constructor(options: WriterOptions, lastCommit: number, lastRecord: number | Promise<number>) {
    this.#options = options;
    this.#lastQueuedCommit = lastCommit;
    this.#passed = placeAt(lastCommit, typeof lastRecord === 'number' ? lastRecord : 0);
    if (typeof lastRecord === 'number') return;
    this.#draining = lastRecord.then((record) => {
      this.#passed = placeAt(lastCommit, record);
      return this.#drain();
    });
  }

  /** Resolves when the queue is empty. */
  get idle(): Promise<void> | undefined {
    return this.#draining;
  }

  addCommit(commit: LoggedCommit): void {
    this.#lastQueuedCommit = commit.sequence;
    if (this.#draining === undefined) this.#announceCommit(commit);
    else this.#queue.push(commit);
  }

  addBatch(batch: Batch): void {
    const { parts, time } = batch;
    const records = parts.map(({ lines, latest }, index) => {
      const head = { commit: this.#lastQueuedCommit, latest, part: index + 1, parts: parts.length };
      return { time, data: formatRecord(head, lines) };
    });
    this.#queue.push({ ...batch, records });
    this.#draining ??= this.#drain();
  }

  /** All that has gathered while one round was stored makes the next, and shares its syncs. */
  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      const round = this.#queue;
      this.#queue = [];
      const records = round.flatMap((item) => ('records' in item ? item.records : []));
      const { count, failure } = await this.#options.append(this.#passed.record, records);
      this.#announced = 0;
      const lastStored = this.#passed.record + count;
      for (const item of round) {
        if (!('records' in item)) this.#announceCommit(item);
        else if (this.#passed.record + item.records.length <= lastStored) await this.#announceBatch(item);
        else {
          this.#passed = placeAt(this.#passed.commit, lastStored);
          item.onFailed(failure);
        }
      }
    }
    this.#draining = undefined;
  }

  #announceCommit({ sequence, time, bytes, events }: LoggedCommit): void {
    const entry = { end: placeAt(sequence, this.#passed.record), bytes, time, latest: time };
    for (const [index, event] of events.entries()) this.#announce(event, index, events.length, entry);
  }

  async #announceBatch({ parts, records, time, onAnnounced }: QueuedBatch): Promise<void> {
    for (const [part, { events, latest }] of parts.entries()) {
      const end = placeAt(this.#passed.commit, this.#passed.record + 1);
      const entry = { end, bytes: Buffer.byteLength(records[part]?.data ?? ''), time, latest };
      for (const [index, event] of events.entries()) {
        if (this.#announced >= EVENTS_IN_A_TURN) {
          await nextTurn();
          this.#announced = 0;
        }
        this.#announced += 1;
        this.#announce(event, index, events.length, entry);
      }
    }
    onAnnounced();
  }

  #announce(event: Notification, index: number, count: number, entry: Span): void {
    const place = placeAfter(index, count, this.#passed, entry.end);
    const isLast = place === entry.end;
    if (isLast) this.#passed = place;
    this.#options.announce(event, place, isLast ? entry : undefined);
  }
}
