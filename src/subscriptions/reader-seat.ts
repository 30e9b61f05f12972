import { RestconfError } from '../errors.js';
import type { Delivery } from './delivery/delivery.js';
import type { EventFeed, FeedMessage, FeedReader, Priority } from './event-feed.js';

/** A subscription has one reader at a time (RFC 8650 §3.4). */
export class ReaderSeat {
  wasTaken = false;
  #occupant: SeatedFeed | undefined;

  get isTaken(): boolean {
    return this.#occupant !== undefined;
  }

  wake(): void {
    this.#occupant?.reader?.wake();
  }

  /** A reader that has vanished without closing is not to block its own return. */
  async dropIfDead(): Promise<void> {
    await this.#occupant?.reader?.probe();
  }

  requireFree(): void {
    if (!this.isTaken) return;
    throw new RestconfError('in-use', 'This subscription has a reader already. Close that, or establish another.');
  }

  /** `isOver` says whether no more messages will be queued. */
  take(delivery: Delivery, priority: Priority, isOver: () => boolean, onRelease: () => void): EventFeed {
    this.wasTaken = true;
    this.#occupant = new SeatedFeed(delivery, priority, isOver, () => {
      this.#occupant = undefined;
      onRelease();
    });
    return this.#occupant;
  }
}

/** Once released it gives nothing, so it cannot take what is meant for the next reader. */
class SeatedFeed implements EventFeed {
  readonly priority: Priority;
  /** Undefined until the transport has started. */
  reader: FeedReader | undefined;
  readonly #delivery: Delivery;
  readonly #isOver: () => boolean;
  readonly #onRelease: () => void;
  #isSeated = true;

  constructor(delivery: Delivery, priority: Priority, isOver: () => boolean, onRelease: () => void) {
    this.priority = priority;
    this.#delivery = delivery;
    this.#isOver = isOver;
    this.#onRelease = onRelease;
  }

  get nextTurn(): number | undefined {
    return this.#isSeated ? this.#delivery.nextTurn : undefined;
  }

  get isEnded(): boolean {
    return this.#delivery.nextTurn === undefined && this.#isOver();
  }

  start(reader: FeedReader): void {
    this.reader = reader;
    reader.wake();
  }

  next(): FeedMessage | undefined {
    return this.#isSeated ? this.#delivery.take() : undefined;
  }

  release(): void {
    if (!this.#isSeated) return;
    this.#isSeated = false;
    this.#onRelease();
  }
}
