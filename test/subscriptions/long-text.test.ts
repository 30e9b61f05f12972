import { expect, it } from 'vitest';
import { LongText, MOST_BYTES_KEPT } from '../../src/subscriptions/delivery/long-text.js';

it('a long text gives the pieces that it keeps, and makes the rest again once a newer text has taken their room', () => {
  const pieces = ['a', 'b', 'c'];
  let encodings = 0;
  const text = new LongText(() => {
    encodings += 1;
    return pieces;
  });
  text.keep(pieces, 3);
  expect([[...text], encodings]).toEqual([pieces, 0]);
  const [reading, first] = [text[Symbol.iterator](), []];
  first.push(reading.next().value);
  new LongText(() => []).keep([], MOST_BYTES_KEPT);
  expect([[...first, ...reading], encodings]).toEqual([pieces, 1]);
});
