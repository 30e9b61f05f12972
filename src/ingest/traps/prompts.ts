import type { Clock } from '../../clock.js';
import type { Sender } from '../sender.js';

const PAUSE_MS = 1000;

/** Prompts a device's polls at once, and then at most once a second. The last trap of a burst is always followed by one. */
export class Prompts {
  readonly #clock: Clock;
  readonly #pauses = new Map<Sender, { isOwed: boolean; cancel(): void }>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  prompt(sender: Sender): void {
    const pause = this.#pauses.get(sender);
    if (pause !== undefined) {
      pause.isOwed = true;
      return;
    }
    const cancel = this.#clock.after(PAUSE_MS, () => {
      const isOwed = this.#pauses.get(sender)?.isOwed;
      this.#pauses.delete(sender);
      if (isOwed) this.prompt(sender);
    });
    this.#pauses.set(sender, { isOwed: false, cancel });
    sender.site?.prompt();
  }

  stop(): void {
    for (const { cancel } of this.#pauses.values()) cancel();
    this.#pauses.clear();
  }
}
