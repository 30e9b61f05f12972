import { type Clock, formatTime } from '../../clock.js';
import { quote, RestconfError } from '../../errors.js';
import type { EditRequest } from '../../mount/datastore-adapter.js';

export interface Pending {
  readonly user: string;
  /** Milliseconds since 1970 */
  readonly deadline: number;
}

/** A write that the device will undo unless it is confirmed. Any other commit would confirm it (RFC 6241 §8.4). */
export class PendingWrite {
  current: Pending | undefined;
  readonly #clock: Clock;
  #cancelTimer: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Until it has ended, only its author's writes that join it are taken. */
  requireAdmitted({ caller, confirmWithinMs }: EditRequest): void {
    const { current } = this;
    if (current === undefined || (confirmWithinMs !== undefined && current.user === caller.user)) return;
    throw new RestconfError(
      'in-use',
      `A commit by ${quote(current.user)} waits to be confirmed until ${formatTime(current.deadline)}. ` +
        'Until it is confirmed or undone, only their edits with "confirm-timeout" are taken.',
    );
  }

  start(user: string, withinMs: number, onTimeout: () => void): 'start' | 'extend' {
    const event = this.current === undefined ? 'start' : 'extend';
    this.end();
    this.current = { user, deadline: this.#clock.now() + withinMs };
    this.#cancelTimer = this.#clock.after(withinMs, () => {
      this.end();
      onTimeout();
    });
    return event;
  }

  end(): void {
    this.#cancelTimer?.();
    this.current = undefined;
  }
}
