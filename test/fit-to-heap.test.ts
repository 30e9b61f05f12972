import { expect, it } from 'vitest';
import { fitToHeap } from '../src/fit-to-heap.js';

it.each([
  [4144, 64],
  [2048, 64],
  [2047, 32],
  [1072, 32],
  [304, 8],
  [8, 1],
])('a heap of %i MiB makes a limit of 64 into %i', (mebibytes, limit) => {
  expect(fitToHeap(64, mebibytes * 2 ** 20)).toBe(limit);
});
