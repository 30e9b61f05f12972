import { formatTime, parseTime } from '../../clock.js';
import type { Publisher } from '../publisher.js';
import type { DatastoreTarget, Periodic } from '../terms/terms.js';
import type { Receiver, Source } from './source.js';

/** RFC 8641 §3.1. Updates fall whole periods from the anchor, so late timers cause no drift. */
export class PeriodicSource implements Source {
  readonly #target: DatastoreTarget;
  readonly #periodMs: number;
  readonly #anchor: number;
  readonly #publisher: Publisher;
  readonly #receiver: Receiver;
  #cancelTimer: (() => void) | undefined;
  #isReading = false;
  #isStopped = false;

  /** Without an anchor, the first update is made at once, and its time is the anchor (§4.2). */
  constructor(target: DatastoreTarget, { periodMs, anchorTime }: Periodic, publisher: Publisher, receiver: Receiver) {
    this.#target = target;
    this.#periodMs = periodMs;
    this.#publisher = publisher;
    this.#receiver = receiver;
    const now = publisher.clock.now();
    this.#anchor = anchorTime === undefined ? now : parseTime(anchorTime);
    this.#scheduleAfter(now);
    if (anchorTime === undefined) void this.#update(undefined);
  }

  get anchorTime(): string {
    return formatTime(this.#anchor);
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelTimer?.();
  }

  #scheduleAfter(time: number): void {
    const { clock } = this.#publisher;
    const due = this.#anchor + (Math.floor((time - this.#anchor) / this.#periodMs) + 1) * this.#periodMs;
    this.#cancelTimer = clock.after(due - clock.now(), () => {
      const now = clock.now();
      // A timer can fire a little early by the wall clock. If it is far out, the clock has been set back.
      this.#scheduleAfter(now < due && due - now < this.#periodMs ? due : now);
      void this.#update(due);
    });
  }

  async #update(due: number | undefined): Promise<void> {
    const { mount, clock } = this.#publisher;
    const receiver = this.#receiver;
    if (this.#isReading) receiver.fail('period-unsupported', 'Reading the selection takes longer than the period.');
    if (receiver.state !== 'ready') return;
    this.#isReading = true;
    try {
      const view = await this.#target.filter.read(mount, receiver.owner, this.#target.datastore, due);
      if (this.#isStopped) return;
      const blanks = [formatTime(clock.now()), String(receiver.id)];
      const outcome = receiver.send({ notification: view.pushUpdate(mount.schema), blanks });
      if (outcome === 'too-big') receiver.fail('update-too-big', 'An update is too long.');
    } catch (error) {
      if (!this.#isStopped) receiver.fail('insufficient-resources', error);
    } finally {
      this.#isReading = false;
    }
  }
}
