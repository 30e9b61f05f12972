import {
  type Annotation,
  branchNode,
  childNode,
  type DataNode,
  type EntryNode,
  instanceSchemaOf,
  type ListNode,
  listNode,
  listNodeOfMap,
} from '../../../data/node.js';

/** `fresh`, made of the nodes of `old` wherever those are the same, so that a diff of the two costs only what changed. */
export function shareNodes<Node extends DataNode>(old: DataNode | undefined, fresh: Node): Node;
export function shareNodes(old: DataNode | undefined, fresh: DataNode): DataNode {
  if (old === undefined || old === fresh) return fresh;
  if (old.kind === 'list' || fresh.kind === 'list') {
    return old.kind === 'list' && fresh.kind === 'list' ? shareEntries(old, fresh) : fresh;
  }
  const isAlike = haveSameValues(old.annotations, fresh.annotations);
  if (old.kind === 'leaf' && fresh.kind === 'leaf') {
    return isAlike && old.text === fresh.text && old.type === fresh.type ? old : fresh;
  }
  if (old.kind !== 'branch' || fresh.kind !== 'branch') return fresh;
  const children = fresh.children.map((child) => shareNodes(childNode(old, instanceSchemaOf(child)), child));
  const isSame = children.length === old.children.length && children.every((child, at) => child === old.children[at]);
  return isAlike && isSame ? old : branchNode(fresh.schema, children, fresh.annotations);
}

function shareEntries(old: ListNode, fresh: ListNode): ListNode {
  const [before, after] = [[...old.entries], [...fresh.entries]];
  const hasSameKeys = before.length === after.length && after.every(({ key }, at) => key === before[at]?.key);
  if (!hasSameKeys) {
    const entries = after.map(({ key, value }) => shareNodes<EntryNode>(old.entries.get(key), value));
    return listNode(fresh.schema, entries);
  }
  let { entries } = old;
  for (const [at, { key, value }] of after.entries()) {
    const shared = shareNodes<EntryNode>(before[at]?.value, value);
    if (shared !== before[at]?.value) entries = entries.set(key, shared);
  }
  return entries === old.entries ? old : listNodeOfMap(fresh.schema, entries);
}

function haveSameValues(one: readonly Annotation[] = [], other: readonly Annotation[] = []): boolean {
  return (
    one.length === other.length &&
    one.every(({ schema, text }, at) => other[at]?.schema === schema && other[at].text === text)
  );
}
