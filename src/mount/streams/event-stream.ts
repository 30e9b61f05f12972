import type { Notification } from '../notification.js';
import type { Bookmark, ReplayLog } from './replay-log.js';

/** RFC 8639 §2.1: the stream that every publisher has. */
export const NETCONF_STREAM = 'NETCONF';

/** Neither function may throw. */
export interface StreamListener {
  /** There is a bookmark, the place after the event, if the stream has a log. */
  onEvent(event: Notification, bookmark: Bookmark | undefined): void;
  /** The stream has been removed, or has lost the log that it had. The listener hears no more. */
  onEnd(): void;
}

/** A named sequence of events, which every listener gets in the same order. */
export class EventStream {
  readonly name: string;
  readonly description: string;
  readonly log: ReplayLog | undefined = undefined;
  readonly #listeners = new Set<StreamListener>();

  constructor(name: string, description: string) {
    this.name = name;
    this.description = description;
  }

  /** The result stops the listener. */
  listen(listener: StreamListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(event: Notification): void {
    for (const listener of this.#listeners) listener.onEvent(event, undefined);
  }
}
