import type { Link } from './link.js';

const SMALLEST_BYTES = 32 * 1024;
const LARGEST_BYTES = 16 * 1024 * 1024;
/** By how much a round trip may be longer than the shortest: below the first the window grows, above the second it shrinks. */
const SHORT_QUEUE_MS = 20;
const LONG_QUEUE_MS = 40;
const STEP = 1.5;

/**
 * Keeps the kernel's queue short where TCP_NOTSENT_LOWAT is missing, by limiting the bytes that no PING has confirmed.
 * A fixed limit would cap a long link, so it follows the time that PINGs spend in queues.
 */
export class PingWindow {
  readonly #link: Pick<Link, 'ping'>;
  readonly #onRoom: () => void;
  #limit = SMALLEST_BYTES;
  #unconfirmed = 0;
  #shortestMs = Infinity;
  #isAsking = false;

  constructor(link: Pick<Link, 'ping'>, onRoom: () => void) {
    this.#link = link;
    this.#onRoom = onRoom;
  }

  get isFull(): boolean {
    return this.#unconfirmed >= this.#limit;
  }

  /** Called when the kernel has taken the bytes. */
  noteSent(bytes: number): void {
    this.#unconfirmed += bytes;
    this.#ask();
  }

  #ask(): void {
    if (this.#isAsking || this.#unconfirmed < SMALLEST_BYTES / 2) return;
    const bytes = this.#unconfirmed;
    this.#isAsking = this.#link.ping((roundTripMs) => this.#confirm(bytes, roundTripMs));
    if (!this.#isAsking) this.#unconfirmed = 0;
  }

  #confirm(bytes: number, roundTripMs: number): void {
    this.#shortestMs = Math.min(this.#shortestMs, roundTripMs);
    const queueMs = roundTripMs - this.#shortestMs;
    if (queueMs > LONG_QUEUE_MS) this.#limit = Math.max(SMALLEST_BYTES, this.#limit / STEP);
    else if (queueMs < SHORT_QUEUE_MS && this.isFull) this.#limit = Math.min(LARGEST_BYTES, this.#limit * STEP);
    this.#unconfirmed -= bytes;
    this.#isAsking = false;
    this.#ask();
    this.#onRoom();
  }
}
