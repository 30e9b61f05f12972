import { atOnce, mapping, type Work } from '../work.js';
import { areRivals } from './choices.js';
import {
  type BranchNode,
  branchNode,
  childNode,
  type DataNode,
  type EntryNode,
  instanceSchemaOf,
  type ListNode,
  listNode,
  listNodeOfMap,
} from './node.js';

/**
 * RFC 6241 §7.2: lays `addition` over `base`, at the cost of the addition. Both have the same schema. A branch keeps its
 * stamp, which only a commit moves.
 */
export function mergeNodes<Node extends DataNode>(base: Node | undefined, addition: Node): Node {
  return atOnce(merging(base, addition));
}

export function merging<Node extends DataNode>(base: Node | undefined, addition: Node): Work<Node>;
export function* merging(base: DataNode | undefined, addition: DataNode): Work<DataNode> {
  if (base === addition) return base;
  if (base?.kind === 'branch' && addition.kind === 'branch') return yield* mergingBranches(base, addition);
  if (base?.kind === 'list' && addition.kind === 'list') return yield* mergingLists(base, addition);
  return addition;
}

function* mergingBranches(base: BranchNode, addition: BranchNode): Work<BranchNode> {
  const added = addition.children.map(instanceSchemaOf);
  const kept = base.children.filter((child) => {
    const schema = instanceSchemaOf(child);
    return !added.some((other) => other === schema || areRivals(other, schema));
  });
  const merged = yield* mapping(addition.children, (child) => merging(childNode(base, instanceSchemaOf(child)), child));
  return branchNode(base.schema, [...kept, ...merged], addition.annotations ?? base.annotations, base.stamp);
}

function* mergingLists(base: ListNode, addition: ListNode): Work<ListNode> {
  const { schema } = base;
  // Entries with no keys cannot be matched, so they are added.
  if (schema.kind === 'list' && schema.keys.length === 0) {
    return listNode(schema, [...base.entries.values(), ...addition.entries.values()], base.stamp);
  }
  let { entries } = base;
  for (const { key, value } of addition.entries) {
    entries = entries.set(key, yield* merging<EntryNode>(entries.get(key), value));
    yield;
  }
  return listNodeOfMap(schema, entries, base.stamp);
}
