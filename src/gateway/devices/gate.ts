import type { Clock } from '../../clock.js';

/** So many tasks start at a time. One that takes longer is likely to be waiting for a silent device, and gives way. */
const MOST_FRESH = 32;
const FRESH_MS = 1000;
const MOST_RUNNING = 256;

/** Paces attempts to connect, in the order of their coming. */
export class Gate {
  readonly #clock: Clock;
  readonly #waiting = new Set<() => void>();
  #fresh = 0;
  #running = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** A task whose signal aborts leaves the line, and the result rejects. */
  async pass<Result>(task: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    signal.throwIfAborted();
    await this.#enter(signal);
    let isFresh = true;
    const giveWay = (): void => {
      if (isFresh) this.#fresh -= 1;
      isFresh = false;
      this.#admit();
    };
    const cancel = this.#clock.after(FRESH_MS, giveWay);
    try {
      signal.throwIfAborted();
      return await task();
    } finally {
      cancel();
      this.#running -= 1;
      giveWay();
    }
  }

  #enter(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(enter);
        reject(signal.reason);
      };
      const enter = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      signal.addEventListener('abort', leave, { once: true });
      this.#waiting.add(enter);
      this.#admit();
    });
  }

  #admit(): void {
    for (const enter of this.#waiting) {
      if (this.#fresh >= MOST_FRESH || this.#running >= MOST_RUNNING) return;
      this.#waiting.delete(enter);
      this.#fresh += 1;
      this.#running += 1;
      enter();
    }
  }
}
