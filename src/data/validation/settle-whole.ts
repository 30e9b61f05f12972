import { atOnce, type Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { Cursor } from '../cursor/cursor.js';
import type { BranchNode } from '../node.js';
import type { Review } from './review.js';
import { settlingWith } from './settle-with.js';
import { wholeReview } from './whole-review.js';

/** As `settle`, by checking the whole tree, so `before` need not be valid. It is the reference for `settle`. */
export function settleWhole(schema: Schema, before: BranchNode, after: BranchNode): BranchNode {
  return atOnce(settlingWith(schema, before, after, reviewingWhole));
}

function* reviewingWhole(top: Cursor): Work<Review> {
  yield;
  return wholeReview(top);
}
