import type { Logger } from 'pino';
import type { Clock } from '../../../clock.js';
import { messageOf, RestconfError } from '../../../errors.js';
import type { LogRecord, Storage } from '../../../storage/storage.js';
import type { Schema } from '../../../yang/schema.js';
import type { Notification } from '../../notification.js';
import type { CommitSource, LoggedCommit } from '../commit-source.js';
import type { Bookmark, ReplayLog } from '../replay-log.js';
import type { Retention } from '../stream-definition.js';
import { type Appended, appendRecords } from './append-records.js';
import { formatBookmark } from './bookmark.js';
import { LogIndex, type Span } from './log-index.js';
import { type KeeperOptions, LogKeeper } from './log-keeper.js';
import { LogReader } from './log-reader.js';
import { LogWriter } from './log-writer.js';
import { type Place, placeAt } from './place.js';
import { readEntries } from './read-entries.js';
import { type Part, splitBatch, timeOf } from './split-batch.js';
import { storeEvent } from './stored-event.js';
import { newIndex, type StoredIndex } from './stored-index.js';
import type { WaitingRoom } from './waiting-room.js';

export interface StreamLogOptions {
  readonly schema: Schema;
  readonly storage: Storage;
  /** What the key of the index and the name of the log of records start with. */
  readonly prefix: string;
  readonly name: string;
  readonly commits: CommitSource | undefined;
  readonly waiting: WaitingRoom;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly retention: Retention;
  readonly origin: number;
  /** Undefined for a new log. */
  readonly stored: StoredIndex | undefined;
  onEvent(event: Notification, bookmark: Bookmark): void;
}

/** A stream's events on disk. Each passes through here on its way to the listeners. */
export class StreamLog {
  readonly reader: ReplayLog;
  /** A stored log can be used once this resolves, and a new one at once. */
  readonly opened: Promise<unknown>;
  readonly #options: StreamLogOptions;
  readonly #kept: KeeperOptions;
  readonly #keeper: LogKeeper;
  readonly #writer: LogWriter;
  #end: Place;
  /** Records count only once an index on disk names their log. */
  #isIndexStored: boolean;
  #isDeleted = false;
  #isLosing = false;

  constructor(options: StreamLogOptions) {
    const { storage, prefix, name, commits, clock, stored } = options;
    const lastCommit = commits?.last() ?? 0;
    const index = new LogIndex(stored ?? newIndex(options.origin, clock.now(), lastCommit));
    this.#options = options;
    this.#kept = {
      ...options,
      index,
      keyValue: storage.keyValue,
      key: prefix + name,
      records: storage.log(prefix + index.id),
    };
    this.#keeper = new LogKeeper(this.#kept, options.retention);
    this.#end = index.start;
    this.#isIndexStored = stored !== undefined;
    this.reader = new LogReader(this.#kept, index, () => this.#end);
    const lastRecord = stored === undefined ? 0 : this.#catchUp(lastCommit);
    const ways = { append: this.#append.bind(this), announce: this.#announce.bind(this) };
    this.#writer = new LogWriter(ways, lastCommit, lastRecord);
    this.opened = Promise.all([this.#writer.idle, stored === undefined ? this.#begin() : undefined]).then(() =>
      this.#keeper.settle(),
    );
  }

  configure(retention: Retention, origin: number): void {
    const { index } = this.#kept;
    this.#keeper.retain(retention);
    if (origin === index.origin) return;
    index.origin = origin;
    this.#keeper.saveSoon();
  }

  /** Resolves when the events are on disk and the listeners have had them. If it rejects, neither is so for any. */
  async publish(events: readonly Notification[]): Promise<void> {
    const time = this.#options.clock.now();
    const parts = await splitBatch(events, this.#keeper.retention.bytes, time);
    await new Promise<void>((resolve, reject) =>
      this.#queue(parts, time, resolve, (cause) => reject(notStored(cause))),
    );
    await this.#keeper.settle();
  }

  /** For an event that has happened, stored or not. If it cannot be, listeners still get it, and the log has a gap. */
  report(event: Notification): void {
    const time = this.#options.clock.now();
    const latest = timeOf(event, time);
    const lose = (cause: unknown): void => this.#announceUnstored(event, latest, cause);
    try {
      this.#queue([{ events: [event], lines: storeEvent(event), latest }], time, () => (this.#isLosing = false), lose);
    } catch (error) {
      lose(error);
    }
  }

  addCommit(commit: LoggedCommit): void {
    this.#writer.addCommit(commit);
  }

  /** Leaves the index up to date, so that the next start has nothing to catch up on. It never rejects. */
  async close(): Promise<void> {
    await Promise.allSettled([this.#writer.idle]);
    this.#keeper.saveSoon();
    await this.#keeper.settle();
    await this.#keeper.stop();
  }

  /** The index goes at once, and the records when the writes under way are over. */
  async delete(): Promise<void> {
    const { keyValue, key, index, records } = this.#kept;
    this.#isDeleted = true;
    await Promise.all([this.#keeper.stop(), keyValue.delete(key), this.#writer.idle]);
    // A read that is still under way then shows a gap.
    for (let span = index.firstSpan; span !== undefined; span = index.firstSpan) index.drop(span);
    await records.delete();
  }

  async #begin(): Promise<void> {
    const { index, commits } = this.#kept;
    await Promise.all([
      commits?.keepAfter(index.start.commit),
      this.#storeIndex().catch(() => this.#keeper.saveSoon()),
    ]);
  }

  /** Adds what has been stored since the index was, and gives the number of the last record. */
  async #catchUp(lastCommit: number): Promise<number> {
    const { index, records } = this.#kept;
    const lastRecord = await records.lastSequence();
    for await (const entry of readEntries(this.#kept, index.end, placeAt(lastCommit, lastRecord))) index.add(entry);
    this.#end = index.pastGap(index.end);
    this.#keeper.start();
    return lastRecord;
  }

  async #storeIndex(): Promise<void> {
    const { keyValue, key, index } = this.#kept;
    await keyValue.put(key, JSON.stringify(index));
    this.#isIndexStored = true;
  }

  /** Throws if too much waits already. */
  #queue(parts: readonly Part[], time: number, onAnnounced: () => void, onFailed: (cause: unknown) => void): void {
    const leave = this.#options.waiting.enter(parts.reduce((sum, { lines }) => sum + Buffer.byteLength(lines), 0));
    this.#writer.addBatch({
      parts,
      time,
      onAnnounced(): void {
        leave();
        onAnnounced();
      },
      onFailed(cause): void {
        leave();
        onFailed(cause);
      },
    });
  }

  async #append(last: number, records: readonly Omit<LogRecord, 'sequence'>[]): Promise<Appended> {
    try {
      if (this.#isDeleted) throw new RestconfError('data-missing', 'The stream or its log has just been removed.');
      if (!this.#isIndexStored) await this.#storeIndex();
      return await appendRecords(this.#kept.records, last, records);
    } catch (failure) {
      return { count: 0, failure };
    }
  }

  #announce(event: Notification, place: Place, entry: Span | undefined): void {
    this.#end = place;
    if (entry !== undefined) this.#keeper.add(entry);
    if (!this.#isDeleted) this.#options.onEvent(event, formatBookmark(this.#kept.index.epoch, place));
  }

  #announceUnstored(event: Notification, eventTime: number, cause: unknown): void {
    if (this.#isDeleted) return;
    if (!this.#isLosing)
      this.#options.logger.error({ err: cause }, 'Could not store an event. A replay will show a gap.');
    this.#isLosing = true;
    this.#announce(event, this.#kept.index.addUnstored(this.#end, eventTime), undefined);
    this.#keeper.saveSoon();
  }
}

function notStored(cause: unknown): RestconfError {
  const message = `No event was published, as the stream could not store them. ${messageOf(cause)}`;
  if (cause instanceof RestconfError) return new RestconfError(cause.tag, message, { ...cause.details, cause });
  return new RestconfError('operation-failed', message, { cause });
}
