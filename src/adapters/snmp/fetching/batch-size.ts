/** As many of a table's values as fit in an Ethernet frame, or nearly: firewalls often drop fragments. */
export const LARGEST_BATCH = 60;

/**
 * How many values to ask of one agent at once. It grows back, so that a few long values do not slow all reads for good,
 * and later each time, so that an agent with a firm limit is seldom tried.
 */
export class BatchSize {
  value = LARGEST_BATCH;
  #successes = 0;
  #successesToGrow = 100;

  noteFailure(asked: number): void {
    const half = Math.max(1, Math.floor(asked / 2));
    if (half < this.value) this.#successesToGrow *= 2;
    this.value = Math.min(this.value, half);
    this.#successes = 0;
  }

  noteSuccess(): void {
    if (++this.#successes % this.#successesToGrow === 0) this.value = Math.min(LARGEST_BATCH, 2 * this.value);
  }
}
