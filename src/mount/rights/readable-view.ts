import {
  type BranchNode,
  branchNode,
  childNode,
  type DataNode,
  type EntryNode,
  instanceSchemaOf,
  isEntry,
  isVacant,
  type ListNode,
  listNode,
  listNodeOfMap,
} from '../../data/node.js';
import type { OrderedMap, Position } from '../../data/ordered-map/ordered-map.js';
import { Turns } from '../../turns.js';
import { atOnce, inSlices, type Work } from '../../work.js';
import { isReadable, isSame, readableChild } from './readable.js';
import type { Permit } from './rights.js';

type Entries = OrderedMap<EntryNode>;

/** Up to this many entries are hidden afresh in each version of a list. */
const MOST_HIDDEN_AFRESH = 16;

/** An earlier version of a node, and what could be read of it. */
interface Earlier<Node> {
  readonly whole: Node;
  readonly readable: Node;
}

/**
 * What one set of rights may read of a datastore. It gives what `readableAt` would, but at the cost of the changes since
 * the last root, and its results share their nodes as the roots do, so that a diff of two stays cheap.
 */
export class ReadableView {
  readonly #permit: Permit;
  readonly #turns = new Turns();
  #last: Earlier<BranchNode> | undefined;

  constructor(atRoot: Permit) {
    this.#permit = atRoot;
  }

  of(whole: BranchNode): BranchNode {
    return this.#last?.whole === whole ? this.#last.readable : atOnce(this.#following(whole));
  }

  /** Does what `of` would have to, while other requests go on. Undefined if that is nothing. */
  catchUp(whole: BranchNode): Promise<unknown> | undefined {
    return this.#last?.whole === whole ? undefined : this.#turns.take(() => inSlices(this.#following(whole)));
  }

  *#following(whole: BranchNode): Work<BranchNode> {
    if (this.#last?.whole === whole) return this.#last.readable;
    const readable = yield* followingBranch(this.#permit, whole, this.#last);
    this.#last = { whole, readable };
    return readable;
  }
}

function* followingBranch(
  permit: Permit,
  branch: BranchNode,
  earlier: Earlier<BranchNode> | undefined,
): Work<BranchNode> {
  if (permit.allowsThroughout('read')) return branch;
  const children: DataNode[] = [];
  for (const child of branch.children) {
    const schema = instanceSchemaOf(child);
    const [whole, readable] = earlier ? [childNode(earlier.whole, schema), childNode(earlier.readable, schema)] : [];
    const followed = yield* following(permit, child, undefined, whole, readable);
    if (followed !== undefined) children.push(followed);
  }
  return isSame(children, branch.children)
    ? branch
    : branchNode(branch.schema, children.slice(), branch.annotations, branch.stamp);
}

function* following(
  parent: Permit,
  node: DataNode,
  key: string | undefined,
  whole: DataNode | undefined,
  readable: DataNode | undefined,
): Work<DataNode | undefined> {
  if (node === whole) return readable;
  if (node.kind === 'list' && hasKeys(node)) {
    const shown = readable?.kind === 'list' ? readable : listNode(node.schema, []);
    return yield* followingList(parent, node, whole?.kind === 'list' ? { whole, readable: shown } : undefined);
  }
  if (node.kind !== 'branch') return readableChild(parent, node, key);
  const schema = instanceSchemaOf(node);
  const permit = parent.enter(schema, key);
  if (!isReadable(permit, schema)) return undefined;
  if (permit.allowsThroughout('read')) return node;
  const earlier =
    whole?.kind === 'branch'
      ? { whole, readable: readable?.kind === 'branch' ? readable : branchNode(node.schema, []) }
      : undefined;
  const branch = yield* followingBranch(permit, node, earlier);
  return isVacant(branch) ? undefined : branch;
}

function* followingList(
  parent: Permit,
  list: ListNode,
  earlier: Earlier<ListNode> | undefined,
): Work<ListNode | undefined> {
  const { schema, entries: all } = list;
  // Where the rules hide something only in entries that they name, the others need no visit.
  const named = parent.enter(schema).allowsThroughout('read') ? parent.keysSingledOut(schema) : undefined;
  const entries =
    earlier === undefined || (named !== undefined && named.length <= MOST_HIDDEN_AFRESH)
      ? yield* hiding(parent, all, named ?? keysOf(all), earlier)
      : yield* patching(parent, all, earlier);
  if (entries === all) return list;
  return entries.size === 0 ? undefined : listNodeOfMap(schema, entries, list.stamp);
}

/** From the whole list, with which it shares all but what is hidden at these keys. */
function* hiding(
  parent: Permit,
  all: Entries,
  keys: Iterable<string>,
  earlier: Earlier<ListNode> | undefined,
): Work<Entries> {
  let entries = all;
  yield* all.indexing();
  for (const key of keys) {
    const whole = all.get(key);
    const entry =
      whole &&
      (yield* following(parent, whole, key, earlier?.whole.entries.get(key), earlier?.readable.entries.get(key)));
    if (entry !== whole) entries = isEntry(entry) ? entries.set(key, entry) : entries.delete(key);
    yield;
  }
  return entries;
}

/** From what could be read before, at the cost of the changes. */
function* patching(parent: Permit, all: Entries, { whole, readable }: Earlier<ListNode>): Work<Entries> {
  const moved = yield* all.findingMoves(whole.entries);
  let { entries } = readable;
  let isWhole = readable === whole;
  for (const { key, before, after } of yield* all.findingChanges(whole.entries)) {
    const old = entries.get(key);
    const entry = after && (yield* following(parent, after, key, before, old));
    isWhole &&= entry === after;
    if (!isEntry(entry)) entries = entries.delete(key);
    else if (old !== undefined && !moved.has(key)) entries = entries.set(key, entry);
    else entries = entries.set(key, entry, positionAmong(entries, all, key));
    yield;
  }
  return isWhole ? all : entries;
}

/** After the nearest entry before it that is not hidden. */
function positionAmong(readable: Entries, all: Entries, key: string): Position {
  let position = all.positionOf(key);
  while ('point' in position && readable.get(position.point) === undefined) position = all.positionOf(position.point);
  return position;
}

/** Other entries are known by their place, which hiding one would shift. */
function hasKeys({ schema }: ListNode): boolean {
  return schema.kind === 'list' ? schema.keys.length > 0 : schema.config;
}

function* keysOf(entries: Entries): Generator<string> {
  for (const { key } of entries) yield key;
}
