import { createHash } from 'node:crypto';
import { BoundedMap } from '../../access/bounded-map.js';
import type { Clock } from '../../clock.js';
import type { Sender } from '../sender.js';
import type { Inform } from './read-pdu.js';

const MOST_OF_A_DEVICE = 1024;
const MEMORY_MS = 10 * 60_000;

interface Memory {
  readonly storing: Set<string>;
  /** With the time of each. */
  readonly stored: BoundedMap<number>;
}

/** A sender repeats an inform until it gets the response, which may itself be lost. */
export class RecentInforms {
  readonly #clock: Clock;
  readonly #onRepeat: () => void;
  readonly #memories = new WeakMap<Sender, Memory>();

  constructor(clock: Clock, onRepeat: () => void) {
    this.#clock = clock;
    this.#onRepeat = onRepeat;
  }

  /** Gives whether to respond. A repeat of one that is still being stored gets no response of its own. */
  async storeOnce(sender: Sender, inform: Inform, store: () => Promise<boolean>): Promise<boolean> {
    const memory = this.#memories.get(sender) ?? { storing: new Set(), stored: new BoundedMap(MOST_OF_A_DEVICE) };
    this.#memories.set(sender, memory);
    const key = createHash('sha256').update(`${inform.requestId} `).update(inform.bindingList).digest('binary');
    const isStored = this.#clock.now() - (memory.stored.get(key) ?? Number.NEGATIVE_INFINITY) < MEMORY_MS;
    if (isStored || memory.storing.has(key)) {
      this.#onRepeat();
      return isStored;
    }
    memory.storing.add(key);
    try {
      if (!(await store())) return false;
      memory.stored.set(key, this.#clock.now());
      return true;
    } finally {
      memory.storing.delete(key);
    }
  }
}
