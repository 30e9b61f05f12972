import { quote, RestconfError } from '../../../errors.js';

/** Agents answer one request at a time, and have small buffers. More than one hides the round trip. */
export const MOST_IN_FLIGHT = 3;
const MOST_WAITING = 10_000;

/** Lets a few requests to one device be under way, in the order in which they came. */
export class RequestQueue {
  readonly #device: string;
  readonly #waiting: (() => void)[] = [];
  #inFlight = 0;

  constructor(device: string) {
    this.#device = device;
  }

  async run<Result>(request: () => Promise<Result>): Promise<Result> {
    if (this.#inFlight < MOST_IN_FLIGHT) this.#inFlight++;
    else if (this.#waiting.length < MOST_WAITING) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else {
      const message = `The device ${quote(this.#device)} has ${MOST_WAITING} requests waiting. Try again later.`;
      throw new RestconfError('resource-denied', message, { status: 503 });
    }
    try {
      return await request();
    } finally {
      const next = this.#waiting.shift();
      if (next === undefined) this.#inFlight--;
      else next();
    }
  }
}
