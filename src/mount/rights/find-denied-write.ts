import { areRivals } from '../../data/choices.js';
import { diffing } from '../../data/diff.js';
import type { Change, Edit } from '../../data/edit.js';
import { findNode } from '../../data/find-node.js';
import {
  type BranchNode,
  branchNode,
  type DataNode,
  instanceSchemaOf,
  isKey,
  isPlainContainer,
  isVacant,
} from '../../data/node.js';
import { pointOf } from '../../data/point-of.js';
import { formatResourcePath } from '../../data/resource-path.js';
import type { Work } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import { isWriteOnly } from '../../yang/is-write-only.js';
import type { InstanceSchema } from '../../yang/schema.js';
import { canRead, isReadable, permitAt } from './readable.js';
import type { Access, Permit, Rights } from './rights.js';

export interface Denial {
  readonly access: Access;
  readonly path: InstancePath;
}

type Judge = (permit: Permit, node: DataNode, path: InstancePath) => Access | 'pass' | undefined;

/** RFC 8341 §3.2.5: judges what really changes. A case that another one pushes out needs no right of its own. */
export function* findingDeniedChange(rights: Rights, changes: readonly Change[]): Work<Denial | undefined> {
  const newCases = new Map<string, Set<InstanceSchema>>();
  for (const { operation, path } of changes) {
    if (operation !== 'create') continue;
    for (const { parent, schema } of casesOn(path)) {
      newCases.set(parent, (newCases.get(parent) ?? new Set<InstanceSchema>()).add(schema));
    }
    yield;
  }
  const isPushedOut = ({ operation, path }: Change): boolean =>
    operation === 'delete' &&
    casesOn(path).some(({ parent, schema }) =>
      [...(newCases.get(parent) ?? [])].some((other) => areRivals(other, schema)),
    );
  for (const change of changes) {
    const denial = isPushedOut(change) ? undefined : yield* judgingChange(rights, change);
    if (denial !== undefined) return denial;
    yield;
  }
  return undefined;
}

/**
 * Judges what an edit says of nodes that the caller cannot read, as if each were a change. Otherwise a write that is
 * allowed only because it changes nothing would confirm a guess at a hidden value.
 */
export function* findingDeniedGuess(rights: Rights, root: BranchNode, edit: Edit): Work<Denial | undefined> {
  const { path } = edit;
  const point = pointOf(edit);
  if (point !== undefined && !canRead(rights, point)) return { access: 'update', path };
  // To write an empty container or list is at most to delete it.
  if ('node' in edit && !isVacant(edit.node)) return yield* judgingGuesses(rights, root, path, edit.node);
  const access = edit.operation === 'move' ? 'update' : 'delete';
  const old = findNode(root, path);
  const isSecret = path.some(({ schema }) => isWriteOnly(schema));
  // That a container or a list is there at all shows that it holds something.
  const isKnown =
    !isSecret && canRead(rights, path) && (old === undefined || (yield* findingShown(rights, path, old)) !== undefined);
  return isKnown || permitAt(rights, path).allows(access) ? undefined : { access, path };
}

function* judgingChange(rights: Rights, change: Change): Work<Denial | undefined> {
  const { path } = change;
  if (change.operation === 'create' || change.operation === 'delete') {
    const { operation: access } = change;
    return yield* walking(rights, path, access === 'create' ? change.node : change.previous, (permit, node) => {
      if (permit.allowsThroughout(access)) return 'pass';
      return permit.allows(access) || isOnlyStructure(node) ? undefined : access;
    });
  }
  if (!permitAt(rights, path).allows('update')) return { access: 'update', path };
  if (change.operation === 'move' || change.node.kind !== 'branch' || change.previous.kind !== 'branch')
    return undefined;
  // A branch is replaced whole when its annotations change.
  const bare = ({ schema, children }: BranchNode): BranchNode => branchNode(schema, children);
  return yield* findingDeniedChange(rights, yield* diffing(bare(change.previous), bare(change.node), path));
}

function judgingGuesses(rights: Rights, root: BranchNode, path: InstancePath, top: DataNode): Work<Denial | undefined> {
  return walking(rights, path, top, (permit, node, at) => {
    // A key is judged with its entry, unless it is written by itself.
    if (node.schema.kind === 'root' || isOnlyStructure(node) || (isKey(node.schema) && node !== top)) return undefined;
    const isSecret = isWriteOnly(node.schema);
    if (!isSecret && canRead(rights, at)) return undefined;
    // A secret is in no tree, and counts as there if its parent is.
    const isThere = findNode(root, isSecret ? at.slice(0, -1) : at) !== undefined;
    const access = isThere ? 'update' : 'create';
    return permit.allows(access) ? undefined : access;
  });
}

/** The first node that a reader would be shown. */
function findingShown(rights: Rights, path: InstancePath, top: DataNode): Work<Denial | undefined> {
  return walking(rights, path, top, (permit, node) => {
    if (node.schema.kind !== 'root' && !isReadable(permit, node.schema)) return 'pass';
    return isOnlyStructure(node) ? undefined : 'read';
  });
}

/** Visits a node and all below it, until `judge` names an access that is denied. 'pass' skips what is below. */
function walking(rights: Rights, path: InstancePath, top: DataNode, judge: Judge): Work<Denial | undefined> {
  const above = path.slice(0, -1);
  return path.length === 0
    ? visiting(judge, rights.atRoot, path, top)
    : visitingChild(judge, permitAt(rights, above), above, top, path.at(-1)?.key);
}

function visitingChild(
  judge: Judge,
  parent: Permit,
  above: InstancePath,
  node: DataNode,
  key?: string,
): Work<Denial | undefined> {
  if (node.kind === 'list') {
    return findingFirst(node.entries, (entry) => visitingChild(judge, parent, above, entry.value, entry.key));
  }
  const schema = instanceSchemaOf(node);
  return visiting(judge, parent.enter(schema, key), [...above, { schema, key }], node);
}

function* visiting(judge: Judge, permit: Permit, at: InstancePath, node: DataNode): Work<Denial | undefined> {
  const verdict = judge(permit, node, at);
  if (verdict !== undefined) return verdict === 'pass' ? undefined : { access: verdict, path: at };
  if (node.kind !== 'branch') return undefined;
  return yield* findingFirst(node.children, (child) => visitingChild(judge, permit, at, child));
}

/** A container without presence means nothing by itself (RFC 7950 §7.5.1). */
function isOnlyStructure(node: DataNode): boolean {
  return node.kind === 'branch' && isPlainContainer(node.schema) && node.annotations === undefined;
}

/** The steps of a path that lie in a choice, each with the path of its parent. */
function casesOn(path: InstancePath): { parent: string; schema: InstanceSchema }[] {
  return path.flatMap(({ schema }, depth) =>
    schema.parent.kind === 'case' ? [{ parent: formatResourcePath(path.slice(0, depth)), schema }] : [],
  );
}

function* findingFirst<Item>(
  items: Iterable<Item>,
  judging: (item: Item) => Work<Denial | undefined>,
): Work<Denial | undefined> {
  for (const item of items) {
    const denial = yield* judging(item);
    if (denial !== undefined) return denial;
    yield;
  }
  return undefined;
}
