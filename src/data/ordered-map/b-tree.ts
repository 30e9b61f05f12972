import { mapping, type Work } from '../../work.js';

/**
 * A persistent B+ tree: a change copies one node on each level and shares the rest. Nodes are split when full but never
 * merged, only dropped when empty, so the height follows the most that the tree has held.
 */
export type BTree<Key, Value> = Bottom<Key, Value> | Fork<Key, Value>;

type Comparable = string | number;

interface Bottom<Key, Value> {
  readonly height: 0;
  readonly keys: readonly Key[];
  readonly items: readonly Value[];
}

interface Fork<Key, Value> {
  readonly height: number;
  /** The least key under each child. */
  readonly keys: readonly Key[];
  readonly items: readonly BTree<Key, Value>[];
}

const WIDTH = 32;

export function isBottom<Key, Value>(tree: BTree<Key, Value>): tree is Bottom<Key, Value> {
  return tree.height === 0;
}

export function treeOfSorted<Key, Value>(keys: readonly Key[], items: readonly Value[]): BTree<Key, Value> {
  let tree: BTree<Key, Value> = { height: 0, keys, items };
  while (tree.keys.length > WIDTH) tree = forkOf(split(tree, WIDTH));
  return tree;
}

export function find<Key extends Comparable, Value>(tree: BTree<Key, Value>, key: Key): Value | undefined {
  let node: BTree<Key, Value> | undefined = tree;
  while (node !== undefined && !isBottom(node)) node = node.items[countUpTo(node.keys, key) - 1];
  if (node === undefined) return undefined;
  const index = countUpTo(node.keys, key) - 1;
  return node.keys[index] === key ? node.items[index] : undefined;
}

/** The value with the greatest key that is less than `key`. */
export function findBefore<Value>(tree: BTree<number, Value>, key: number): Value | undefined {
  const index = tree.keys.findLastIndex((other) => other < key);
  if (isBottom(tree)) return tree.items[index];
  const child = tree.items[index];
  return child && findBefore(child, key);
}

/** The value with the least key that is greater than `key`. */
export function findAfter<Value>(tree: BTree<number, Value>, key: number): Value | undefined {
  const count = countUpTo(tree.keys, key);
  if (isBottom(tree)) return tree.items[count];
  const [child, next] = [tree.items[count - 1], tree.items[count]];
  return (child && findAfter(child, key)) ?? (next && findAfter(next, key));
}

export function put<Key extends Comparable, Value>(tree: BTree<Key, Value>, key: Key, value: Value): BTree<Key, Value> {
  const grown = putBelow(tree, key, value);
  return grown.keys.length > WIDTH ? forkOf(halve(grown)) : grown;
}

export function remove<Key extends Comparable, Value>(tree: BTree<Key, Value>, key: Key): BTree<Key, Value> {
  let shrunk = removeBelow(tree, key);
  while (!isBottom(shrunk) && shrunk.items.length <= 1) shrunk = shrunk.items[0] ?? treeOfSorted([], []);
  return shrunk;
}

/** The values in key order, a node's worth at a time, which spares callers a generator step for each. */
export function* runsOf<Key, Value>(tree: BTree<Key, Value>): Generator<readonly Value[]> {
  if (isBottom(tree)) yield tree.items;
  else for (const child of tree.items) yield* runsOf(child);
}

/** The values at the only key where two trees differ, if one was made from the other by a `put` of that key. */
export function findSoleChange<Key, Value>(
  one: BTree<Key, Value>,
  other: BTree<Key, Value>,
): [Value, Value] | undefined {
  if (one.keys !== other.keys) return undefined;
  let index = -1;
  for (let each = 0; each < one.items.length; each += 1) {
    if (one.items[each] === other.items[each]) continue;
    if (index !== -1) return undefined;
    index = each;
  }
  if (index === -1) return undefined;
  if (isBottom(one)) return isBottom(other) ? [itemAt(one.items, index), itemAt(other.items, index)] : undefined;
  return isBottom(other) ? undefined : findSoleChange(itemAt(one.items, index), itemAt(other.items, index));
}

export function mapTree<Key, Value>(tree: BTree<Key, Value>, change: (value: Value) => Value): BTree<Key, Value> {
  if (isBottom(tree)) return { height: 0, keys: tree.keys, items: tree.items.map(change) };
  return { height: tree.height, keys: tree.keys, items: tree.items.map((child) => mapTree(child, change)) };
}

export function* mappingTree<Key, Value>(
  tree: BTree<Key, Value>,
  changing: (value: Value) => Work<Value>,
): Work<BTree<Key, Value>> {
  if (isBottom(tree)) return { height: 0, keys: tree.keys, items: yield* mapping(tree.items, changing) };
  const items = yield* mapping(tree.items, (child) => mappingTree(child, changing));
  return { height: tree.height, keys: tree.keys, items };
}

/** The result may be one item too wide. */
function putBelow<Key extends Comparable, Value>(tree: BTree<Key, Value>, key: Key, value: Value): BTree<Key, Value> {
  const count = countUpTo(tree.keys, key);
  if (isBottom(tree)) {
    if (tree.keys[count - 1] === key) return { height: 0, keys: tree.keys, items: tree.items.with(count - 1, value) };
    return { height: 0, keys: tree.keys.toSpliced(count, 0, key), items: tree.items.toSpliced(count, 0, value) };
  }
  const index = Math.max(0, count - 1);
  const child = putBelow(itemAt(tree.items, index), key, value);
  return replaceChild(tree, index, child.keys.length > WIDTH ? halve(child) : [child]);
}

/** The result may be empty. */
function removeBelow<Key extends Comparable, Value>(tree: BTree<Key, Value>, key: Key): BTree<Key, Value> {
  const index = countUpTo(tree.keys, key) - 1;
  if (index < 0) return tree;
  if (isBottom(tree)) {
    if (tree.keys[index] !== key) return tree;
    return { height: 0, keys: tree.keys.toSpliced(index, 1), items: tree.items.toSpliced(index, 1) };
  }
  const child = removeBelow(itemAt(tree.items, index), key);
  return replaceChild(tree, index, child.keys.length === 0 ? [] : [child]);
}

function replaceChild<Key, Value>(
  fork: Fork<Key, Value>,
  index: number,
  children: readonly BTree<Key, Value>[],
): Fork<Key, Value> {
  const least = children.map(leastKeyOf);
  const keys =
    least.length === 1 && least[0] === fork.keys[index] ? fork.keys : fork.keys.toSpliced(index, 1, ...least);
  return { height: fork.height, keys, items: fork.items.toSpliced(index, 1, ...children) };
}

function halve<Key, Value>(tree: BTree<Key, Value>): BTree<Key, Value>[] {
  return split(tree, Math.ceil(tree.keys.length / 2));
}

function split<Key, Value>(tree: BTree<Key, Value>, width: number): BTree<Key, Value>[] {
  const parts: BTree<Key, Value>[] = [];
  for (let start = 0; start < tree.keys.length; start += width) {
    const keys = tree.keys.slice(start, start + width);
    if (isBottom(tree)) parts.push({ height: 0, keys, items: tree.items.slice(start, start + width) });
    else parts.push({ height: tree.height, keys, items: tree.items.slice(start, start + width) });
  }
  return parts;
}

function forkOf<Key, Value>(children: readonly BTree<Key, Value>[]): Fork<Key, Value> {
  return { height: itemAt(children, 0).height + 1, keys: children.map(leastKeyOf), items: children };
}

function leastKeyOf<Key, Value>(tree: BTree<Key, Value>): Key {
  return itemAt(tree.keys, 0);
}

/** How many of the sorted keys are at most `key`. */
function countUpTo<Key extends Comparable>(keys: readonly Key[], key: Key): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (itemAt(keys, middle) <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

function itemAt<Item>(items: readonly Item[], index: number): Item {
  // Every caller's index is within bounds: only a root can be empty.
  return items[index] as Item;
}
