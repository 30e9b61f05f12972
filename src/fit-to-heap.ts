import { getHeapStatistics } from 'node:v8';

/** The usual limits are made for a heap of this size. */
const ROOMY_HEAP_BYTES = 2 ** 31;

/** A default limit on something that takes memory, halved for each halving of the heap: see docs/running.md. */
export function fitToHeap(usual: number, heapBytes = getHeapStatistics().heap_size_limit): number {
  const halvings = Math.max(0, Math.ceil(Math.log2(ROOMY_HEAP_BYTES / heapBytes)));
  return Math.ceil(usual / 2 ** halvings);
}
