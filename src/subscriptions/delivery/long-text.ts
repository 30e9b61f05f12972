import { fitToHeap } from '../../fit-to-heap.js';

/** The pieces that all long texts may keep between them. */
export const MOST_BYTES_KEPT = fitToHeap(64 * 1024 * 1024);

/**
 * A message that is too long to be held for each reader. The latest keep their pieces, which all their readers share.
 * An older one holds only its tree, which the datastore mostly holds too, and is encoded again as it is read.
 */
export class LongText implements Iterable<string> {
  /** Oldest first, with the bytes of each. */
  static readonly #keepers = new Map<WeakRef<LongText>, number>();
  static #bytesKept = 0;
  readonly #encode: () => Iterable<string>;
  #pieces: readonly string[] | undefined;

  /** `encode` must give the same pieces each time. */
  constructor(encode: () => Iterable<string>) {
    this.#encode = encode;
  }

  keep(pieces: readonly string[], bytes: number): void {
    this.#pieces = pieces;
    LongText.#keepers.set(new WeakRef(this), bytes);
    LongText.#bytesKept += bytes;
    for (const [keeper, size] of LongText.#keepers) {
      if (LongText.#bytesKept <= MOST_BYTES_KEPT) break;
      const text = keeper.deref();
      if (text !== undefined) text.#pieces = undefined;
      LongText.#keepers.delete(keeper);
      LongText.#bytesKept -= size;
    }
  }

  /** It looks the pieces up at each step, so that a reader who stalls does not hold them. */
  *[Symbol.iterator](): Generator<string> {
    let given = 0;
    while (this.#pieces !== undefined) {
      const piece = this.#pieces[given];
      if (piece === undefined) return;
      given += 1;
      yield piece;
    }
    for (const piece of this.#encode()) {
      if (given > 0) given -= 1;
      else yield piece;
    }
  }
}
