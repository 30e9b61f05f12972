import { setImmediate as nextTurn } from 'node:timers/promises';
import { RestconfError } from '../../errors.js';
import type { AppendOptions, Log, LogPosition, LogRecord } from '../storage.js';
import type { Connection } from './connection.js';
import type { GroupCommit } from './group-commit.js';
import {
  deleteSomeOfLog,
  deleteSomeRecords,
  findSequence,
  insertRecord,
  type LogHead,
  selectHead,
  selectPage,
} from './log-queries.js';
import { encodeKey, encodeText } from './text-encoding.js';
import type { WaitingTails } from './waiting-tails.js';

export class SqliteLog implements Log {
  readonly #name: string;
  readonly #key: Buffer;
  readonly #store: GroupCommit;
  readonly #tails: WaitingTails;

  constructor(name: string, store: GroupCommit, tails: WaitingTails) {
    this.#name = name;
    this.#key = encodeKey(name);
    this.#store = store;
    this.#tails = tails;
  }

  /** A time before that of the last record, as after the clock was set back, is raised to it. */
  async append(record: Omit<LogRecord, 'sequence'>, options: AppendOptions = {}): Promise<number | undefined> {
    const { time } = record;
    const { expectedLast } = options;
    // Left to SQLite, this would fail every write that shares the transaction.
    if (!Number.isFinite(time)) {
      throw new RestconfError('invalid-value', `The time of a log record must be a finite number, not ${time}`);
    }
    const data = encodeText(record.data);
    return this.#store.write(data.length, (connection) => {
      const last = selectHead(connection, this.#key)?.lastSequence ?? 0;
      if (expectedLast !== undefined && expectedLast !== last) return undefined;
      insertRecord(connection, this.#key, last + 1, time, data);
      // The transaction is synchronous, so the tails run only after it has ended.
      this.#tails.wake(this.#name);
      return last + 1;
    });
  }

  async lastSequence(): Promise<number> {
    return this.#head()?.lastSequence ?? 0;
  }

  /** The end is that of the log when the first record is asked for, so a busy writer cannot prolong a read for ever. */
  async *read(from: LogPosition): AsyncGenerator<LogRecord> {
    const head = this.#head();
    if (head === undefined) return;
    let page = this.#page(head, from);
    for (let last = page.at(-1); last !== undefined; last = page.at(-1)) {
      yield* page;
      if (last.sequence === head.lastSequence) return;
      await nextTurn();
      // The id of a log that is deleted goes to the next new one.
      if (this.#head()?.id !== head.id) return;
      page = this.#page(head, { sequence: last.sequence + 1 });
    }
  }

  async *tail(from: LogPosition, signal: AbortSignal): AsyncGenerator<LogRecord> {
    const isLive = (): boolean => !signal.aborted && this.#store.isOpen;
    let position = from;
    while (isLive()) {
      const head = this.#head();
      const page = head === undefined ? [] : this.#page(head, position);
      if (page.length === 0) await this.#tails.wait(this.#name, signal);
      else if (page.at(-1)?.sequence !== head?.lastSequence) await nextTurn();
      for (const record of page) {
        if (!isLive()) return;
        position = { sequence: record.sequence + 1 };
        yield record;
      }
    }
  }

  trim(before: number): Promise<void> {
    return this.#inSteps((connection) => deleteSomeRecords(connection, this.#key, before));
  }

  delete(): Promise<void> {
    return this.#inSteps((connection) => deleteSomeOfLog(connection, this.#key));
  }

  async #inSteps(step: (connection: Connection) => boolean): Promise<void> {
    let isDone = false;
    while (!isDone) isDone = await this.#store.write(0, step);
  }

  #head(): LogHead | undefined {
    return this.#store.read((connection) => selectHead(connection, this.#key));
  }

  #page(head: LogHead, from: LogPosition): LogRecord[] {
    const isPastEnd = 'sequence' in from ? from.sequence > head.lastSequence : from.time > head.lastTime;
    if (isPastEnd) return [];
    return this.#store.read((connection) => {
      const first = 'sequence' in from ? from.sequence : findSequence(connection, head, from.time);
      return selectPage(connection, head.id, first, head.lastSequence);
    });
  }
}
