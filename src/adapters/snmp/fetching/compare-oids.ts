import type { Oid } from '../mib-mapping.js';

/** Negative if `one` comes first in a walk. It makes no arrays, since it runs for each value that is fetched. */
export function compareOids(one: Oid, other: Oid, from = 0): number {
  let index = from;
  while (index < one.length && one.charCodeAt(index) === other.charCodeAt(index)) index++;
  if (index === one.length || index === other.length) return one.length - other.length;
  // Of the two numbers in which they differ, the longer is the larger.
  return endOfNumber(one, index) - endOfNumber(other, index) || one.charCodeAt(index) - other.charCodeAt(index);
}

function endOfNumber(oid: Oid, index: number): number {
  const dot = oid.indexOf('.', index);
  return dot === -1 ? oid.length : dot;
}
