import { applyEdit } from '../../../data/apply-edit.js';
import { diff } from '../../../data/diff.js';
import type { Change, Edit } from '../../../data/edit.js';
import { findNode } from '../../../data/find-node.js';
import { narrowChanges } from '../../../data/narrow-changes.js';
import { type BranchNode, type DataNode, isKey } from '../../../data/node.js';
import { putNode } from '../../../data/put-node.js';
import type { Transition } from '../../../mount/datastore-adapter.js';
import type { InstancePath } from '../../../yang/instance-path.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import { childrenAt, type Sections, undeletable } from './bindings-for.js';

/** As `DeviceSession.foresee`. */
export function foreseeEdits(sections: Sections, before: BranchNode, edits: readonly Edit[]): Transition {
  const after = edits.reduce(applyAsSnmp, before);
  // By path, since several edits may name one object.
  const repeats = new Map<string, Change>();
  for (const path of edits.flatMap((edit) => commandsIn(sections, edit))) {
    const [previous, node] = [findNode(before, path), findNode(after, path)];
    if (previous?.kind !== 'leaf' || node?.kind !== 'leaf' || previous.text !== node.text) continue;
    repeats.set(formatInstanceIdentifier(path), { operation: 'replace', path, node, previous });
  }
  return { before, after, changes: [...narrowChanges(diff(before, after)), ...repeats.values()] };
}

/** SNMP cannot take a value away. So a PUT removes the rows that it does not name, and leaves all else as it is. */
function applyAsSnmp(root: BranchNode, edit: Edit): BranchNode {
  const isRemoval = edit.operation === 'delete' || edit.operation === 'remove';
  if (isRemoval && edit.path.at(-1)?.schema.kind === 'leaf') throw undeletable(edit.path);
  let after = applyEdit(root, edit);
  if (edit.operation !== 'replace') return after;
  for (const change of narrowChanges(diff(root, after), { limit: Infinity })) {
    const isUnnamed = change.operation === 'delete' && change.previous.kind === 'leaf';
    if (isUnnamed) after = putNode(after, change.path, change.previous);
  }
  return after;
}

/**
 * The objects that are set even to the value that they have. One that is an edit's very target may be a command, such as
 * "save", that reads as its last value. A TestAndIncr (RFC 2579) is a lock, which is taken in just that way.
 */
function commandsIn(sections: Sections, edit: Edit): InstancePath[] {
  if (!('node' in edit)) return [];
  if (edit.node.kind === 'leaf') return isKey(edit.node.schema) ? [] : [edit.path];
  const locksIn = (path: InstancePath, node: DataNode): InstancePath[] => {
    if (node.kind === 'branch' || node.kind === 'list') return childrenAt(path, node).flatMap((it) => locksIn(...it));
    const column = sections.get(path.at(-2)?.schema)?.columns.find(({ leaf }) => leaf === node.schema);
    return column?.object.syntax.convention?.name === 'TestAndIncr' ? [path] : [];
  };
  return locksIn(edit.path, edit.node);
}
