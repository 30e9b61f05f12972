import { RestconfError } from '../errors.js';
import type { Delivery } from './delivery/delivery.js';
import type { EventFeed, FeedReader, Priority } from './event-feed.js';

interface Occupant {
  /** Undefined until the transport has started. */
  reader: FeedReader | undefined;
}

/** A subscription has one reader at a time (RFC 8650 §3.4). */
export class ReaderSeat {
  wasTaken = false;
  #occupant: Occupant | undefined;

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
    const occupant: Occupant = { reader: undefined };
    const isSeated = (): boolean => this.#occupant === occupant;
    this.#occupant = occupant;
    this.wasTaken = true;
    return {
      priority,
      start(reader): void {
        occupant.reader = reader;
        reader.wake();
      },
      get nextTurn(): number | undefined {
        return isSeated() ? delivery.nextTurn : undefined;
      },
      next: () => (isSeated() ? delivery.take() : undefined),
      get isEnded(): boolean {
        return isOver() && delivery.nextTurn === undefined;
      },
      release: () => {
        if (!isSeated()) return;
        this.#occupant = undefined;
        onRelease();
      },
    };
  }
}
