import type { FeedMessage } from '../event-feed.js';
import type { SubscriptionLimits } from '../limits.js';
import type { Load } from '../load.js';

/** An event or an update is a record. A notice tells of the subscription itself. */
export type MessageKind = 'record' | 'notice';

interface Link extends FeedMessage {
  readonly kind: MessageKind;
  readonly bytes: number;
  readonly turn: number;
  next: Link | undefined;
}

/** The last part of the room in all queues is for short ones, so that stalled readers do not crowd out the rest. */
const RESERVED_PART = 1 / 8;
const SHORT_QUEUE_BYTES = 64 * 1024;
/** Nor can one user's readers crowd out another's. */
const USER_PART = 1 / 2;

/** The messages that wait for one reader, in order. */
export class Outbox {
  readonly #limits: SubscriptionLimits;
  readonly #load: Load;
  readonly #user: string;
  #first: Link | undefined;
  #last: Link | undefined;
  #bytes = 0;
  #records = 0;

  constructor(limits: SubscriptionLimits, load: Load, user: string) {
    this.#user = user;
    this.#limits = limits;
    this.#load = load;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Undefined if it is empty. */
  get nextTurn(): number | undefined {
    return this.#first?.turn;
  }

  get isEmpty(): boolean {
    return this.#first === undefined;
  }

  get isFull(): boolean {
    const { queueBytes, allQueuesBytes } = this.#limits;
    const part = this.#bytes < SHORT_QUEUE_BYTES ? 1 : 1 - RESERVED_PART;
    const { queuedBytes } = this.#load;
    const room = allQueuesBytes * part;
    return this.#bytes >= queueBytes || queuedBytes.total >= room || queuedBytes.of(this.#user) >= room * USER_PART;
  }

  /** One record always fits. Otherwise the notice that ends a suspension could itself cause the next. */
  get hasRoomForRecord(): boolean {
    return this.#records === 0 || !this.isFull;
  }

  put(kind: MessageKind, { text, id }: FeedMessage, bytes: number): void {
    this.#load.queuedMessages += 1;
    const link = { text, id, kind, bytes, turn: this.#load.queuedMessages, next: undefined };
    if (kind === 'record') this.#records += 1;
    if (this.#last === undefined) this.#first = link;
    else this.#last.next = link;
    this.#last = link;
    this.#grow(bytes);
  }

  take(): FeedMessage | undefined {
    const link = this.#first;
    if (link === undefined) return undefined;
    this.#first = link.next;
    if (link.kind === 'record') this.#records -= 1;
    if (link.next === undefined) this.#last = undefined;
    link.next = undefined;
    this.#grow(-link.bytes);
    return link;
  }

  /** Drops all but the last message. */
  skipToLast(): void {
    while (this.#first !== this.#last) this.take();
  }

  clear(): void {
    this.#first = undefined;
    this.#last = undefined;
    this.#records = 0;
    this.#grow(-this.#bytes);
  }

  #grow(bytes: number): void {
    this.#bytes += bytes;
    this.#load.queuedBytes.add(this.#user, bytes);
  }
}
