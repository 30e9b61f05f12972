import { applyingChanges } from '../../data/apply-changes.js';
import type { Edit } from '../../data/edit.js';
import { findNode } from '../../data/find-node.js';
import type { BranchNode, Stamp } from '../../data/node.js';
import { pointOf } from '../../data/point-of.js';
import { RestconfError } from '../../errors.js';
import { restoringChange, type StoredChange } from '../../mount/stored/stored-change.js';
import type { Work } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { Schema } from '../../yang/schema.js';

/** Applies the stored changes that lead back from `root`. It throws if they do not fit the present modules. */
export function* undoing(
  schema: Schema,
  root: BranchNode,
  undo: readonly StoredChange[],
  stamp: Stamp,
): Work<BranchNode> {
  let result = root;
  for (const change of undo) {
    const edit = yield* restoringChange(schema, change, 'commit');
    // Under other keys than it was stored with, a path can be well formed and name nothing.
    if (entriesNeeded(edit).some((entry) => findNode(result, entry) === undefined)) {
      throw new RestconfError('invalid-value', `At ${change.path}: Its keys have changed.`);
    }
    result = yield* applyingChanges(result, [edit], stamp);
  }
  return result;
}

/** The innermost entry that the edit works on or within, and the one that it puts an entry beside. */
function entriesNeeded(edit: Edit): InstancePath[] {
  const existing = 'node' in edit ? edit.path.slice(0, -1) : edit.path;
  const entry = existing.slice(0, existing.findLastIndex(({ key }) => key !== undefined) + 1);
  const point = pointOf(edit);
  return point === undefined ? [entry] : [entry, point];
}
