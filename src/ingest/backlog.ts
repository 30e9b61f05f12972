import { fitToHeap } from '../fit-to-heap.js';
import type { Notification } from '../mount/notification.js';
import type { Outlet } from './sender.js';
import type { Tally } from './tally.js';

const MOST_BYTES_FOR_A_STREAM = fitToHeap(8 * 1024 * 1024);
const MOST_BYTES = fitToHeap(64 * 1024 * 1024);
/** What an event is taken to hold besides its message, which bounds their number too. */
const BYTES_AROUND_AN_EVENT = 1024;

export interface Arrival {
  readonly source: string;
  readonly device: string;
  readonly bytes: number;
  /** Its sender waits for it to be stored before sending more, so it is never dropped. */
  readonly isPaced?: boolean;
  /** Called only if there is room. */
  makeEvent(): Notification;
}

interface Waiting {
  readonly arrival: Arrival;
  readonly event: Notification;
  settle(isStored: boolean): void;
}

interface Line {
  waiting: Waiting[];
  bytes: number;
}

/** The events that wait to be stored. Those that gather for a stream during one write make the next. */
export class Backlog {
  readonly #tally: Tally;
  readonly #lines = new Map<Outlet, Line>();
  readonly #draining = new Set<Promise<void>>();
  #bytes = 0;

  constructor(tally: Tally) {
    this.#tally = tally;
  }

  /** Gives whether the event was stored, and counts its fate. */
  add(outlet: Outlet, arrival: Arrival): Promise<boolean> {
    const known = this.#lines.get(outlet);
    const line = known ?? { waiting: [], bytes: 0 };
    // A stream for which nothing waits always has room, so no flood shuts a quiet device out.
    const isFull = known !== undefined && (line.bytes >= MOST_BYTES_FOR_A_STREAM || this.#bytes >= MOST_BYTES);
    if (isFull && !arrival.isPaced) {
      this.#tally.skip('dropped', { source: arrival.source, device: arrival.device });
      return Promise.resolve(false);
    }
    const event = arrival.makeEvent();
    const stored = new Promise<boolean>((settle) => line.waiting.push({ arrival, event, settle }));
    this.#charge(line, arrival, 1);
    if (known === undefined) {
      this.#lines.set(outlet, line);
      const draining = this.#drain(outlet, line).finally(() => this.#draining.delete(draining));
      this.#draining.add(draining);
    }
    return stored;
  }

  async settle(): Promise<void> {
    await Promise.all(this.#draining);
  }

  async #drain(outlet: Outlet, line: Line): Promise<void> {
    // What is added in this same turn shares the first write.
    await undefined;
    while (line.waiting.length > 0) {
      const batch = line.waiting.splice(0);
      const failure = await outlet.publish(batch.map(({ event }) => event)).then(
        () => undefined,
        (err: unknown) => ({ err }),
      );
      for (const { arrival, settle } of batch) {
        this.#charge(line, arrival, -1);
        if (failure === undefined) this.#tally.count('published');
        else this.#tally.skip('failed', { source: arrival.source, device: arrival.device, ...failure });
        settle(failure === undefined);
      }
    }
    this.#lines.delete(outlet);
  }

  #charge(line: Line, { bytes }: Arrival, sign: 1 | -1): void {
    line.bytes += sign * (bytes + BYTES_AROUND_AN_EVENT);
    this.#bytes += sign * (bytes + BYTES_AROUND_AN_EVENT);
  }
}
