import { type Clock, parseTime } from '../clock.js';
import type { Bookmark } from '../mount/streams/replay-log.js';
import type { Terms } from './terms/terms.js';

/** When a subscription is to stop, and where in its stream that was. */
export class StopTime {
  isPast = false;
  /** Known once it is past, for a stream with a log. */
  place: Bookmark | undefined;
  readonly #clock: Clock;
  #cancel: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** `onPast` is not called for a replay that stops in the past. */
  set({ stopTime, target }: Terms, onPast: () => void): void {
    this.cancel();
    if (stopTime === undefined) return;
    const left = parseTime(stopTime) - this.#clock.now();
    const { stream, replay } = target.kind === 'stream' ? target : {};
    if (left <= 0 && replay !== undefined) {
      this.isPast = true;
      this.place = stream?.log?.end;
      return;
    }
    const cancel = this.#clock.after(left, async () => {
      // What was published in time may still be on its way to the disk.
      if (stream !== undefined) await stream.settle();
      if (this.#cancel !== cancel) return;
      this.isPast = true;
      this.place = stream?.log?.end;
      onPast();
    });
    this.#cancel = cancel;
  }

  cancel(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
