import { type ErrorDetails, type ErrorTag, quote, RestconfError } from '../errors.js';
import { atOnce, type Work } from '../work.js';
import { type InstancePath, splitKey } from '../yang/instance-path.js';
import { formatInstanceIdentifier } from '../yang/values/instance-identifier.js';
import type { Edit } from './edit.js';
import { findNode } from './find-node.js';
import { merging } from './merge-nodes.js';
import { type BranchNode, type DataNode, isKey, isPlainContainer } from './node.js';
import type { Position } from './ordered-map/ordered-map.js';
import { putNode } from './put-node.js';

/** Applies one edit, or says why it cannot be. Constraints are not checked here: they hold for a whole transaction. */
export function applyEdit(root: BranchNode, edit: Edit): BranchNode {
  return atOnce(applyingEdit(root, edit));
}

export function* applyingEdit(root: BranchNode, edit: Edit): Work<BranchNode> {
  const { path } = edit;
  const old = findNode(root, path);
  requireKeyUnchanged(edit, old);
  switch (edit.operation) {
    case 'remove':
      return old === undefined ? root : putNode(root, path, undefined);
    case 'delete':
      if (old === undefined) throw missing(path);
      return putNode(root, path, undefined);
    case 'move':
      if (old === undefined) throw missing(path);
      return putNode(root, path, old, { position: checkPosition(root, path, edit.position) });
    case 'create':
      if (old !== undefined) throw editError('data-exists', path, 'This data exists already.');
      break;
    case 'update':
      if (!canHoldData(root, path)) throw missing(path);
      break;
  }
  if (old === undefined) requireEntriesOnPath(root, path);
  const node = edit.operation === 'merge' || edit.operation === 'update' ? yield* merging(old, edit.node) : edit.node;
  return putNode(root, path, node, { position: edit.position && checkPosition(root, path, edit.position) });
}

/** Whether a node is stored, or is a container without presence whose parent can hold data. */
export function canHoldData(root: BranchNode, path: InstancePath): boolean {
  const end = path.findLastIndex((step) => !isPlainContainer(step.schema)) + 1;
  return findNode(root, path.slice(0, end)) !== undefined;
}

function requireEntriesOnPath(root: BranchNode, path: InstancePath): void {
  const entry = path.slice(0, path.slice(0, -1).findLastIndex((step) => step.key !== undefined) + 1);
  if (findNode(root, entry) !== undefined) return;
  throw editError('data-missing', entry, 'This list entry does not exist. Create it before what it holds.');
}

/** RFC 8040 §4.5 and §4.6.1 */
function requireKeyUnchanged(edit: Edit, old: DataNode | undefined): void {
  if (old?.kind !== 'leaf' || !isKey(old.schema)) return;
  if ('node' in edit && edit.node.kind === 'leaf' && edit.node.text === old.text) return;
  throw editError('invalid-value', edit.path, 'A key cannot be changed or deleted. Create or delete the whole entry.');
}

/** Undefined for an entry that is placed next to itself, and so stays where it is. */
function checkPosition(root: BranchNode, path: InstancePath, position: Position): Position | undefined {
  const step = path.at(-1);
  if (step?.key === undefined || !('orderedByUser' in step.schema && step.schema.orderedByUser)) {
    throw editError(
      'invalid-value',
      path,
      'Only an entry of a list or leaf-list that is ordered by user has a position.',
    );
  }
  if (!('point' in position)) return position;
  if (findNode(root, path.with(-1, { schema: step.schema, key: position.point })) === undefined) {
    const point = splitKey(position.point).map(quote).join(', ');
    // RFC 7950 §15.7
    throw editError('bad-attribute', path, `There is no entry ${point} to insert ${position.where}.`, {
      appTag: 'missing-instance',
    });
  }
  return position.point === step.key ? undefined : position;
}

function missing(path: InstancePath): RestconfError {
  return editError('data-missing', path, 'This data does not exist.');
}

function editError(tag: ErrorTag, path: InstancePath, message: string, details: ErrorDetails = {}): RestconfError {
  return new RestconfError(tag, message, { ...details, path: formatInstanceIdentifier(path) });
}
