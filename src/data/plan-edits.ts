import { atOnce, type Work } from '../work.js';
import type { Schema } from '../yang/schema.js';
import { applyingEdit } from './apply-edit.js';
import { diffing } from './diff.js';
import type { Change, Edit } from './edit.js';
import { narrowChanges } from './narrow-changes.js';
import type { BranchNode } from './node.js';
import { settling } from './validation/settle.js';
import { settleWhole } from './validation/settle-whole.js';

interface Plan {
  readonly before: BranchNode;
  readonly after: BranchNode;
  readonly changes: readonly Change[];
}

/** Judges a transaction by its author's rights. Each part throws to refuse it. */
export interface Guard {
  /** Sees the data that the edits would apply to. It goes before all else. */
  judgingEdits(root: BranchNode): Work;
  /** Sees what the edits themselves change. It goes before the review. */
  judgingChanges(changes: readonly Change[]): Work;
}

interface Transaction {
  readonly edits: readonly Edit[];
  readonly guard?: Guard | undefined;
  readonly precondition?: ((root: BranchNode) => void) | undefined;
  readonly review?: ((plan: Plan) => void) | undefined;
}

/** Works out what a transaction would change, or why it cannot be made. Only a valid tree can be checked by its changes. */
export function planEdits(schema: Schema, before: BranchNode, isValid: boolean, transaction: Transaction): Plan {
  return atOnce(planningEdits(schema, before, isValid, transaction));
}

export function* planningEdits(
  schema: Schema,
  before: BranchNode,
  isValid: boolean,
  { edits, guard, precondition, review }: Transaction,
): Work<Plan> {
  if (guard !== undefined) yield* guard.judgingEdits(before);
  precondition?.(before);
  let after = before;
  for (const edit of edits) {
    after = yield* applyingEdit(after, edit);
    yield;
  }
  const asked = yield* comparing(before, after);
  if (guard !== undefined) yield* guard.judgingChanges(asked.changes);
  review?.(asked);
  const settled = isValid ? yield* settling(schema, before, after) : settleWhole(schema, before, after);
  return settled === after ? asked : yield* comparing(before, settled);
}

function* comparing(before: BranchNode, after: BranchNode): Work<Plan> {
  return { before, after, changes: narrowChanges(yield* diffing(before, after)) };
}
