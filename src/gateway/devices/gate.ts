/** Lets so many tasks run at a time, and the others in the order of their coming. */
export class Gate {
  readonly #waiting = new Set<() => void>();
  #room: number;

  constructor(width: number) {
    this.#room = width;
  }

  /** A task whose signal aborts leaves the line, and the result rejects. */
  async pass<Result>(task: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    signal.throwIfAborted();
    if (this.#room > 0) this.#room -= 1;
    else await this.#wait(signal);
    try {
      signal.throwIfAborted();
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next === undefined) this.#room += 1;
      else next();
    }
  }

  #wait(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(enter);
        reject(signal.reason);
      };
      const enter = (): void => {
        this.#waiting.delete(enter);
        signal.removeEventListener('abort', leave);
        resolve();
      };
      signal.addEventListener('abort', leave, { once: true });
      this.#waiting.add(enter);
    });
  }
}
