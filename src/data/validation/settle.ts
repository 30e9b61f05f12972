import { atOnce, type Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { BranchNode } from '../node.js';
import { reviewingChanges } from './incremental/review-changes.js';
import { settlingWith } from './settle-with.js';

/**
 * Ends a transaction that made `after` from the valid configuration `before`: removes the nodes whose `when` has become
 * false, and throws if the result is not valid. Only the constraints that read something that changed are checked.
 */
export function settle(schema: Schema, before: BranchNode, after: BranchNode): BranchNode {
  return atOnce(settling(schema, before, after));
}

export function settling(schema: Schema, before: BranchNode, after: BranchNode): Work<BranchNode> {
  return settlingWith(schema, before, after, (top, root) => reviewingChanges(top, before, root));
}
