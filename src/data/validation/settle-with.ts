import type { Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import { AccessibleTree } from '../cursor/accessible-tree.js';
import type { Cursor } from '../cursor/cursor.js';
import { findNode } from '../find-node.js';
import { type BranchNode, childNode, type DataNode, instanceSchemaOf } from '../node.js';
import { putNode } from '../put-node.js';
import type { Review } from './review.js';
import { whenError } from './rules/when.js';
import { chooseMembers } from './unions/choose-members.js';

/** RFC 7950 §8.2. Every round but the last removes a node, so the rounds end. */
export function* settlingWith(
  schema: Schema,
  before: BranchNode,
  after: BranchNode,
  reviewing: (top: Cursor, root: BranchNode) => Work<Review>,
): Work<BranchNode> {
  for (let kept = after; ; ) {
    // Each round chooses anew, since the last may have removed what a value referred to.
    const root = chooseMembers(schema, kept, before);
    const { disallowed, checkConstraints } = yield* reviewing(new AccessibleTree(schema, root, 'config').root, root);
    if (disallowed.length === 0) {
      checkConstraints();
      return root;
    }
    const written = disallowed.find(({ path }) => wasWritten(findNode(before, path), findNode(after, path)));
    if (written !== undefined) throw whenError(written);
    for (const { path } of disallowed) {
      kept = putNode(kept, path, undefined);
      yield;
    }
  }
}

/** Goes by identity, so a value that a request repeats counts as written, and is refused rather than dropped. */
function wasWritten(before: DataNode | undefined, after: DataNode | undefined): boolean {
  if (after === undefined || after === before) return false;
  if (before?.kind === 'branch' && after.kind === 'branch') {
    return after.children.some((child) => wasWritten(childNode(before, instanceSchemaOf(child)), child));
  }
  if (before?.kind === 'list' && after.kind === 'list') {
    return after.entries.changesSince(before.entries).some((entry) => wasWritten(entry.before, entry.after));
  }
  return true;
}
