import type { Notification } from '../../../client/client.js';

const MOST_EVENTS = 10_000;
const MOST_CHARACTERS = 16 * 1024 * 1024;

export interface LoggedEvent {
  /** It counts from 1. */
  readonly number: number;
  readonly notification: Notification;
  /** What a filter looks in, in lower case. */
  readonly text: string;
}

/** The latest events. The oldest give way, though never the only one. */
export class EventLog {
  readonly #events = new Map<number, LoggedEvent>();
  #characters = 0;
  /** How many there have been. */
  count = 0;

  add(notification: Notification): void {
    this.count += 1;
    const text = `${notification.name} ${JSON.stringify(notification.content)}`.toLowerCase();
    this.#events.set(this.count, { number: this.count, notification, text });
    this.#characters += text.length;
    while (this.#events.size > MOST_EVENTS || (this.#characters > MOST_CHARACTERS && this.#events.size > 1)) {
      const oldest = this.count - this.#events.size + 1;
      this.#characters -= this.#events.get(oldest)?.text.length ?? 0;
      this.#events.delete(oldest);
    }
  }

  /** Newest first. It stays as it is when more arrive. */
  snapshot(): LoggedEvent[] {
    return [...this.#events.values()].reverse();
  }
}
