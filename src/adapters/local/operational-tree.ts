import { bareEntry } from '../../data/bare-entry.js';
import { diff } from '../../data/diff.js';
import type { Change } from '../../data/edit.js';
import { findNode } from '../../data/find-node.js';
import { mergeNodes } from '../../data/merge-nodes.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import { type BranchNode, childNode, type DataNode, isKey } from '../../data/node.js';
import { type PutOptions, putNode } from '../../data/put-node.js';
import { stateOnly } from '../../data/state-only.js';
import { RestconfError } from '../../errors.js';
import type { Transition } from '../../mount/datastore-adapter.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { InstanceSchema, Schema } from '../../yang/schema.js';
import { formatInstanceIdentifier } from '../../yang/values/instance-identifier.js';

// The operational datastore is one tree: the configuration with the state laid over it. It follows each commit and
// each update of state at their own cost, so a read never has to merge.

export type StateUpdate =
  | { readonly operation: 'merge' | 'replace'; readonly path: InstancePath; readonly node: DataNode }
  | { readonly operation: 'remove'; readonly path: InstancePath };

/** What a commit does to the operational datastore. A top-level node that holds no state is taken over whole. */
export function followCommit(schema: Schema, before: BranchNode, commit: Transition): Transition {
  if (before === commit.before) return commit;
  const holdsNoState = (top: InstanceSchema): boolean =>
    top.parent.kind !== 'case' && childNode(before, top) === childNode(commit.before, top);
  const tops = new Set<InstanceSchema>();
  const [plain, amongState]: [Change[], Change[]] = [[], []];
  for (const change of commit.changes) {
    const top = change.path[0]?.schema;
    const isPlain = top !== undefined && (tops.has(top) || holdsNoState(top));
    if (isPlain) tops.add(top);
    (isPlain ? plain : amongState).push(change);
  }
  const followed = followAmongState(schema, before, { ...commit, changes: amongState });
  let after = followed;
  for (const top of tops) {
    after = putNode(after, [{ schema: top }], childNode(commit.after, top), { stamp: commit.after.stamp });
  }
  return { before, after, changes: diff(before, followed).concat(plain) };
}

/** The state of a list entry or a presence container goes when its configuration does. */
function followAmongState(schema: Schema, operational: BranchNode, commit: Transition): BranchNode {
  let root = operational;
  for (const change of narrowChanges(commit.changes, { limit: Infinity })) {
    const { path } = change;
    const options = { ...makingEntries(schema), stamp: commit.after.stamp, position: positionIn(root, change) };
    root = putNode(root, path, nodeAfter(change, findNode(root, path), findNode(commit.after, path)), options);
  }
  return root;
}

/** State may lie in list entries that are not configured. Those come and go with it. */
export function updateState(
  schema: Schema,
  { running, operational }: { readonly running: BranchNode; readonly operational: BranchNode },
  update: StateUpdate,
): BranchNode {
  const { path } = update;
  requireState(path, 'node' in update ? update.node : undefined);
  const base = findNode(update.operation === 'merge' ? operational : running, path);
  let root = putNode(operational, path, 'node' in update ? mergeNodes(base, update.node) : base, makingEntries(schema));
  for (let ancestor = path.slice(0, -1); ancestor.length > 0; ancestor = ancestor.slice(0, -1)) {
    if (isLeftOver(findNode(root, ancestor)) && findNode(running, ancestor) === undefined) {
      root = putNode(root, ancestor, undefined);
    }
  }
  return root;
}

/** State in one case of a choice would push out what is configured in another. */
export function requireConfigurationKept(running: BranchNode, changes: readonly Change[]): void {
  const lost = changes.find(({ operation, path }) => operation === 'delete' && findNode(running, path) !== undefined);
  if (lost === undefined) return;
  throw new RestconfError('invalid-value', 'This state lies in another case of a choice than what is configured.', {
    path: formatInstanceIdentifier(lost.path),
  });
}

function nodeAfter(change: Change, old: DataNode | undefined, configured: DataNode | undefined): DataNode | undefined {
  if (change.operation === 'move') return old ?? configured;
  const state = old && configured && stateOnly(old);
  return state && configured ? mergeNodes(configured, state) : configured;
}

/** State in another case of a choice may have pushed the point out. */
function positionIn(root: BranchNode, change: Change): PutOptions['position'] {
  const position = 'position' in change ? change.position : undefined;
  const step = change.path.at(-1);
  if (step === undefined || position === undefined || !('point' in position)) return position;
  return findNode(root, change.path.with(-1, { schema: step.schema, key: position.point })) && position;
}

function makingEntries(schema: Schema): PutOptions {
  return { makeEntry: (list, keys) => bareEntry(schema, list, keys) };
}

function isLeftOver(node: DataNode | undefined): boolean {
  if (node?.kind !== 'branch' || node.schema.kind === 'root' || !node.schema.config) return false;
  return node.children.every((child) => isKey(child.schema));
}

function requireState(path: InstancePath, node: DataNode | undefined): void {
  const schema = path.at(-1)?.schema;
  if (schema !== undefined && (isKey(schema) || (schema.config && !('dataChildren' in schema)))) {
    const fault = isKey(schema) ? 'is a key, which comes and goes with its entry' : 'is configuration, not state';
    throw new RestconfError('invalid-value', `"${schema.name}" ${fault}.`, { path: formatInstanceIdentifier(path) });
  }
  if (schema?.config === false || node === undefined) return;
  if (node.kind === 'list' && schema !== undefined) {
    for (const { key, value } of node.entries) requireState(path.with(-1, { schema, key }), value);
  }
  for (const child of node.kind === 'branch' ? node.children : []) {
    if (child.schema.kind !== 'root' && !isKey(child.schema)) requireState([...path, { schema: child.schema }], child);
  }
}
