import type { Work } from '../../work.js';

interface Keyed {
  readonly key: string;
}

const ITEMS_IN_A_STEP = 512;

/** A merge sort, since the built-in one cannot pause. The keys must differ. */
export function* sortingByKey<Item extends Keyed>(items: readonly Item[]): Work<Item[]> {
  if (items.length <= ITEMS_IN_A_STEP) return items.toSorted((one, other) => (one.key < other.key ? -1 : 1));
  const middle = items.length >> 1;
  const left = yield* sortingByKey(items.slice(0, middle));
  const right = yield* sortingByKey(items.slice(middle));
  const merged: Item[] = [];
  for (let inLeft = 0, inRight = 0; ; ) {
    const one = left[inLeft];
    const other = right[inRight];
    if (one === undefined || other === undefined) return merged.concat(left.slice(inLeft), right.slice(inRight));
    if (one.key < other.key) inLeft += 1;
    else inRight += 1;
    if (merged.push(one.key < other.key ? one : other) % ITEMS_IN_A_STEP === 1) yield;
  }
}
