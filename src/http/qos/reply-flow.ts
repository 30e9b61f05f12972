import type { Exchange } from '../exchange.js';
import { cut, type Flow } from './flow.js';
import type { Scheduler } from './scheduler.js';

/** An ordinary reply that shares its connection with event streams. */
export class ReplyFlow implements Flow {
  readonly priority = undefined;
  readonly nextTurn = undefined;
  readonly isOverdue = false;
  readonly #exchange: Exchange;
  readonly #scheduler: Scheduler;
  #unsent: Buffer | undefined;
  #afterText: (() => void) | undefined;

  constructor(exchange: Exchange, scheduler: Scheduler) {
    this.#exchange = exchange;
    this.#scheduler = scheduler;
    scheduler.add(this);
    exchange.onClose(() => {
      scheduler.remove(this);
      this.#finishText();
    });
  }

  get hasMore(): boolean {
    return this.#unsent !== undefined;
  }

  /** As `Exchange.write`. */
  offer(bytes: Buffer, done: () => void): void {
    this.#unsent = bytes;
    this.#afterText = done;
    this.#scheduler.wake(this);
  }

  take(bytes: number): Buffer | undefined {
    if (this.#unsent === undefined) return undefined;
    const [taken, rest] = cut(this.#unsent, bytes);
    this.#unsent = rest;
    return taken;
  }

  write(bytes: Buffer, done: () => void): void {
    this.#exchange.writeNow(bytes, () => {
      done();
      if (!this.hasMore) this.#finishText();
    });
  }

  #finishText(): void {
    const done = this.#afterText;
    this.#unsent = undefined;
    this.#afterText = undefined;
    done?.();
  }
}
