import { isDeepStrictEqual } from 'node:util';
import { atOnce, type Work } from '../work.js';
import type { InstancePath, PathStep } from '../yang/instance-path.js';
import { jsonFormOf } from '../yang/values/json-form.js';
import type { Change } from './edit.js';
import {
  type Annotation,
  type AnyContent,
  type BranchNode,
  childNode,
  type DataNode,
  instanceSchemaOf,
  type LeafNode,
  type ListNode,
} from './node.js';
import { NO_ENTRIES } from './ordered-map/ordered-map.js';

/**
 * The changes that, applied in order, turn one tree into another. Shared nodes are not opened, so the cost is that of
 * the edits between the two. Order counts only where a list is ordered by user. `path` is where both trees stand.
 */
export function diff(before: BranchNode, after: BranchNode, path: InstancePath = []): Change[] {
  return atOnce(diffing(before, after, path));
}

export function* diffing(before: BranchNode, after: BranchNode, path: InstancePath = []): Work<Change[]> {
  const changes: Change[] = [];
  yield* diffingNodes(path, before, after, changes);
  return changes;
}

export function isSameData(one: DataNode, other: DataNode): boolean {
  const changes: Change[] = [];
  if (one.schema !== other.schema || one.kind !== other.kind) return false;
  atOnce(diffingNodes(one.schema.kind === 'root' ? [] : [{ schema: one.schema }], one, other, changes));
  return changes.length === 0;
}

function* diffingNodes(
  path: InstancePath,
  before: DataNode | undefined,
  after: DataNode | undefined,
  changes: Change[],
): Work {
  if (before === after) return;
  const [oldList, newList] = [before?.kind === 'list' ? before : undefined, after?.kind === 'list' ? after : undefined];
  const list = newList ?? oldList;
  if (list !== undefined && hasNamedEntries(oldList) && hasNamedEntries(newList)) {
    yield* diffingEntries(path.slice(0, -1), list.schema, oldList, newList, changes);
  } else if (before === undefined) {
    if (after !== undefined) changes.push({ operation: 'create', path, node: after });
  } else if (after === undefined) {
    changes.push({ operation: 'delete', path, previous: before });
  } else if (
    before.kind === 'branch' &&
    after.kind === 'branch' &&
    isSameAnnotations(before.annotations, after.annotations)
  ) {
    yield* diffingChildren(path, before, after, changes);
  } else if (!isSameWhole(before, after)) {
    changes.push({ operation: 'replace', path, node: after, previous: before });
  }
}

/** Deletions come first, as a node of another case would take its rivals with it. */
function* diffingChildren(path: InstancePath, before: BranchNode, after: BranchNode, changes: Change[]): Work {
  for (const [index, child] of before.children.entries()) {
    if (after.children[index]?.schema === child.schema) continue;
    const schema = instanceSchemaOf(child);
    if (childNode(after, schema) === undefined)
      yield* diffingNodes(pathTo(path, { schema }), child, undefined, changes);
  }
  for (const [index, child] of after.children.entries()) {
    if (isUnchanged(before.children[index], child)) continue;
    const schema = instanceSchemaOf(child);
    yield* diffingNodes(pathTo(path, { schema }), childNode(before, schema), child, changes);
  }
}

function* diffingEntries(
  parent: InstancePath,
  schema: ListNode['schema'],
  before: ListNode | undefined,
  after: ListNode | undefined,
  changes: Change[],
): Work {
  const [oldEntries, newEntries] = [before?.entries ?? NO_ENTRIES, after?.entries ?? NO_ENTRIES];
  const moved = schema.orderedByUser ? yield* newEntries.findingMoves(oldEntries) : undefined;
  for (const entry of yield* newEntries.findingChanges(oldEntries)) {
    yield;
    const path = pathTo(parent, { schema, key: entry.key });
    if (moved !== undefined && entry.before === undefined && entry.after !== undefined) {
      changes.push({ operation: 'create', path, node: entry.after, position: newEntries.positionOf(entry.key) });
      continue;
    }
    if (moved?.has(entry.key)) changes.push({ operation: 'move', path, position: newEntries.positionOf(entry.key) });
    yield* diffingNodes(path, entry.before, entry.after, changes);
  }
}

/** A spread would leave spare room in each path, and a large diff keeps many. */
function pathTo(parent: InstancePath, step: PathStep): InstancePath {
  return parent.toSpliced(parent.length, 0, step);
}

/** What can be told without going down. */
function isUnchanged(before: DataNode | undefined, after: DataNode): boolean {
  return before === after || (after.kind === 'leaf' && before?.schema === after.schema && isSameWhole(before, after));
}

/** State data may have lists without keys, and leaf-lists that repeat a value. Those change only as a whole. */
function hasNamedEntries(list: ListNode | undefined): boolean {
  if (list === undefined || list.schema.config) return true;
  if (list.schema.kind === 'list') return list.schema.keys.length > 0;
  return [...list.entries].every(({ key, value }) => value.kind === 'leaf' && key === value.text);
}

function isSameWhole(one: DataNode, other: DataNode): boolean {
  if (one.kind === 'list' && other.kind === 'list') return isSameSequence(one.entries.values(), other.entries.values());
  if (one.kind === 'list' || other.kind === 'list' || !isSameAnnotations(one.annotations, other.annotations))
    return false;
  if (one.kind === 'leaf' && other.kind === 'leaf') return isSameValue(one, other);
  return one.kind === 'anydata' && other.kind === 'anydata' && isSameContent(one.content, other.content);
}

/** In a union, the number 1 and the string "1" differ. */
function isSameValue(one: LeafNode | Annotation, other: LeafNode | Annotation): boolean {
  return one.text === other.text && jsonFormOf(one.type) === jsonFormOf(other.type);
}

function isSameAnnotations(one: readonly Annotation[] = [], other: readonly Annotation[] = []): boolean {
  if (one.length !== other.length) return false;
  return one.every((own) => other.some((theirs) => theirs.schema === own.schema && isSameValue(own, theirs)));
}

function isSameContent(one: AnyContent, other: AnyContent): boolean {
  if (one.encoding === 'nodes') return other.encoding === 'nodes' && isSameSequence(one.nodes, other.nodes);
  if (one.encoding === 'json') return other.encoding === 'json' && isDeepStrictEqual(one.value, other.value);
  return other.encoding === 'xml' && isDeepStrictEqual(one.content, other.content);
}

function isSameSequence(one: readonly DataNode[], other: readonly DataNode[]): boolean {
  if (one.length !== other.length) return false;
  return one.every((node, index) => {
    const theirs = other[index];
    return theirs !== undefined && isSameData(node, theirs);
  });
}
