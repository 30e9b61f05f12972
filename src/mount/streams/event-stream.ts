import { setImmediate as nextTurn } from 'node:timers/promises';
import { quote, RestconfError, stoppingError } from '../../errors.js';
import type { Notification } from '../notification.js';
import type { LoggedCommit } from './commit-source.js';
import { EVENTS_IN_A_TURN } from './events-in-a-turn.js';
import type { StoredIndex } from './log/stored-index.js';
import { StreamLog, type StreamLogOptions } from './log/stream-log.js';
import type { Bookmark, ReplayLog } from './replay-log.js';
import type { StreamDefinition } from './stream-definition.js';

/** RFC 8639 §2.1: the stream that every publisher has. */
export const NETCONF_STREAM = 'NETCONF';

/** Neither function may throw. */
export interface StreamListener {
  /** There is a bookmark, the place after the event, if the stream has a log. */
  onEvent(event: Notification, bookmark: Bookmark | undefined): void;
  /** The stream has been removed, or has lost the log that it had. The listener hears no more. */
  onEnd(): void;
}

export type StreamOptions = Omit<StreamLogOptions, 'retention' | 'origin' | 'stored' | 'onEvent'>;

/** A named sequence of events, which every listener gets in the same order. */
export class EventStream {
  readonly name: string;
  readonly #options: StreamOptions;
  readonly #listeners = new Set<StreamListener>();
  readonly #publishing = new Set<Promise<void>>();
  #definition: StreamDefinition | undefined;
  #log: StreamLog | undefined;
  #state: 'open' | 'closed' | 'removed' = 'open';

  constructor(options: StreamOptions) {
    this.name = options.name;
    this.#options = options;
  }

  get description(): string {
    return this.#definition?.description ?? '';
  }

  get log(): ReplayLog | undefined {
    return this.#log?.reader;
  }

  /** The result stops the listener. On a stream that has been removed, it is ended soon. */
  listen(listener: StreamListener): () => void {
    this.#listeners.add(listener);
    if (this.#state === 'removed') queueMicrotask(() => this.#endListeners());
    return () => this.#listeners.delete(listener);
  }

  /** Resolves when the events are in the log, if there is one, and the listeners have had them. */
  async publish(events: readonly Notification[]): Promise<void> {
    if (this.#state === 'closed') throw stoppingError();
    if (this.#state === 'removed') {
      throw new RestconfError('data-missing', `The stream ${quote(this.name)} has just been removed.`);
    }
    const publishing = this.#publish(events);
    this.#publishing.add(publishing);
    await publishing.finally(() => this.#publishing.delete(publishing));
  }

  /** Resolves when the listeners have had what is being published. */
  async settle(): Promise<void> {
    await Promise.allSettled(this.#publishing);
  }

  /** For an event with nobody to tell of a failure. Listeners get it even if the log cannot take it. */
  report(event: Notification): void {
    if (this.#state !== 'open') return;
    if (this.#log === undefined) this.#tell(event, undefined);
    else this.#log.report(event);
  }

  reportCommit(commit: LoggedCommit): void {
    if (this.#log === undefined) for (const event of commit.events) this.#tell(event, undefined);
    else this.#log.addCommit(commit);
  }

  /** Takes effect at once, and resolves when the disk has followed. `stored` is the log that a start has found. */
  async define(definition: StreamDefinition, stored?: StoredIndex): Promise<void> {
    const { retention, origin } = definition;
    const before = this.#definition;
    this.#definition = definition;
    if (retention === undefined) {
      if (before === undefined || this.#log !== undefined) await this.#dropLog();
    } else if (this.#log === undefined) {
      const onEvent = this.#tell.bind(this);
      this.#log = new StreamLog({ ...this.#options, retention, origin, stored, onEvent });
      await this.#log.opened;
    } else this.#log.configure(retention, origin);
  }

  /** As `define`, for the stream's end. */
  remove(): Promise<void> {
    this.#state = 'removed';
    return this.#dropLog();
  }

  /** Finishes what is being published, and takes no more. */
  async close(): Promise<void> {
    this.#state = 'closed';
    await this.settle();
    await this.#log?.close();
  }

  async #publish(events: readonly Notification[]): Promise<void> {
    for (let first = 0; first < events.length; first += EVENTS_IN_A_TURN) {
      if (first > 0) await nextTurn();
      // A stream can gain a log between two turns.
      if (this.#log !== undefined) return this.#log.publish(events.slice(first));
      for (const event of events.slice(first, first + EVENTS_IN_A_TURN)) this.#tell(event, undefined);
    }
  }

  #tell(event: Notification, bookmark: Bookmark | undefined): void {
    for (const listener of this.#listeners) listener.onEvent(event, bookmark);
  }

  async #dropLog(): Promise<void> {
    const deleted = this.#log?.delete();
    this.#log = undefined;
    this.#endListeners();
    await deleted;
    if (this.#log === undefined) await this.#options.commits?.keepAfter(Number.POSITIVE_INFINITY);
  }

  #endListeners(): void {
    for (const listener of [...this.#listeners]) if (this.#listeners.delete(listener)) listener.onEnd();
  }
}
