import { expect, it } from 'vitest';
import { sortingByKey } from '../../../src/data/ordered-map/sorting-by-key.js';
import { atOnce } from '../../../src/work.js';

it.each([0, 512, 513, 3001])('sorts %i keys as the built-in sort does', (length) => {
  const keys = Array.from({ length }, (_, index) => String((index * 7919) % 10_007));
  const sorted = atOnce(sortingByKey(keys.map((key) => ({ key }))));
  expect(sorted.map(({ key }) => key)).toEqual(keys.toSorted());
});
