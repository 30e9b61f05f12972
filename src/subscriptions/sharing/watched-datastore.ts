import type { Interest } from '../../data/filters/interest.js';
import { InterestIndex } from '../../data/filters/interest-index.js';
import type { BranchNode } from '../../data/node.js';
import type { Transition } from '../../mount/datastore-adapter.js';

/** A datastore as it was last heard of. A change is told only to those whose selection it can affect. */
export class WatchedDatastore {
  /** Undefined until the first read or change. */
  root: BranchNode | undefined;
  readonly #index = new InterestIndex<() => void>();

  /** The listener must not throw. The result stops it. */
  watch(interests: readonly Interest[], listener: () => void): () => void {
    return this.#index.add(listener, interests);
  }

  follow({ before, after, changes }: Transition): void {
    const listeners = this.#index.touchedBy(changes.map(({ path }) => path));
    if (this.root === undefined) {
      // Their first read has been overtaken.
      this.root = before;
      for (const listener of listeners) listener();
    }
    this.root = after;
    for (const listener of listeners) listener();
  }
}
