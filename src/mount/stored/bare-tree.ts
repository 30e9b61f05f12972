import { OrderedMap, type Position } from '../../data/ordered-map/ordered-map.js';
import { RestconfError } from '../../errors.js';
import type { Row, RowExtras } from './row.js';
import type { StoredChange } from './stored-change.js';

type Stamp = RowExtras['stamp'];

/** A stored node, known by its name alone. The children of a list are its entries, whose names are empty. */
export interface BareNode {
  name: string;
  readonly value: string | null;
  readonly extras: RowExtras | undefined;
  stamp: Stamp;
  /** A list that is being changed has its entries by key. */
  children: BareNode[] | { readonly keyCount: number; readonly byKey: OrderedMap<BareNode> };
}

interface Step {
  readonly name: string;
  readonly keys: readonly string[] | undefined;
}

/**
 * Stored configuration, which stored changes can be applied to without the modules that they were made under. A path
 * says how many keys a list has, and they are the first children of each entry.
 */
export class BareTree {
  readonly #open: BareNode[] = [];
  #root: BareNode | undefined;

  static of(rows: Iterable<Row>, stamp?: Stamp): BareTree {
    const tree = new BareTree();
    for (const row of rows) tree.add(row, stamp);
    return tree;
  }

  get root(): BareNode {
    if (this.#root === undefined) throw new RestconfError('operation-failed', 'A stored tree has no rows.');
    return this.#root;
  }

  add([depth, name, value = null, extras]: Row, stamp?: Stamp): void {
    const parent = this.#open[depth - 1];
    const node = { name, value, extras, stamp: extras?.stamp ?? parent?.stamp ?? stamp, children: [] };
    this.#open[depth] = node;
    if (parent === undefined) this.#root = node;
    else childrenOf(parent).push(node);
  }

  /** As `applyChanges` does. */
  apply({ operation, path, after, rows }: StoredChange, stamp: Stamp): void {
    const steps = parseSteps(path);
    const node = rows && BareTree.of(rows, stamp).root;
    const point = typeof after === 'string' ? parseSteps(after).at(-1)?.keys : undefined;
    const position: Position = point === undefined ? { where: 'first' } : { where: 'after', point: formatKeys(point) };
    const replace = (old: BareNode | undefined): BareNode | undefined => (operation === 'move' ? old : node);
    this.#root = put(this.root, steps, { replace, stamp, position: after === undefined ? undefined : position });
  }
}

export function childrenOf({ children }: BareNode): BareNode[] {
  return Array.isArray(children) ? children : children.byKey.values();
}

/** The keys of an entry as they stand in a path. */
export function keysOf(entry: BareNode, keyCount: number): string {
  const leaves = entry.value === null ? childrenOf(entry).slice(0, keyCount) : [entry];
  return formatKeys(leaves.map(({ value }) => value ?? ''));
}

/** The rows of a node and all below it. Only a snapshot has stamps. */
export function* rowsOf(node: BareNode, kind: 'snapshot' | 'commit', depth = 0): Generator<Row> {
  const stamp = kind === 'snapshot' ? node.stamp : undefined;
  const { stamp: _stored, ...extras } = node.extras ?? {};
  yield [depth, depth === 0 ? '' : node.name, node.value, stamp === undefined ? extras : { ...extras, stamp }];
  for (const child of childrenOf(node)) yield* rowsOf(child, kind, depth + 1);
}

function formatKeys(keys: readonly string[]): string {
  return keys.map(encodeURIComponent).join();
}

function parseSteps(path: string): Step[] {
  const segments = path.split('/').filter((segment) => segment !== '');
  return segments.map((segment) => {
    const [name = '', keys] = segment.split('=');
    return { name, keys: keys?.split(',').map(decodeURIComponent) };
  });
}

interface Put {
  replace(old: BareNode | undefined): BareNode | undefined;
  readonly stamp: Stamp;
  readonly position: Position | undefined;
}

/** Gives what stands in the place of `node`. Containers that are missing on the way are made. */
function put(node: BareNode | undefined, [step, ...rest]: readonly Step[], options: Put): BareNode | undefined {
  if (step === undefined) return options.replace(node);
  const parent = node ?? emptyNode();
  const children = childrenOf(parent);
  const index = children.findIndex(({ name }) => name === step.name);
  const old = children[index];
  const child = step.keys === undefined ? put(old, rest, options) : putEntry(old, step.keys, rest, options);
  if (child === undefined && node === undefined) return undefined;
  if (child !== undefined) child.name = step.name;
  const named = child === undefined ? [] : [child];
  parent.children = index === -1 ? [...children, ...named] : children.toSpliced(index, 1, ...named);
  parent.stamp = options.stamp;
  return parent;
}

function putEntry(
  node: BareNode | undefined,
  keys: readonly string[],
  rest: readonly Step[],
  options: Put,
): BareNode | undefined {
  const list = node ?? emptyNode();
  const [key, keyCount] = [formatKeys(keys), keys.length];
  const entries =
    !Array.isArray(list.children) && list.children.keyCount === keyCount
      ? list.children.byKey
      : OrderedMap.of(childrenOf(list), (entry) => keysOf(entry, keyCount));
  const entry = put(entries.get(key), rest, options);
  const position = rest.length === 0 ? options.position : undefined;
  const byKey = entry === undefined ? entries.delete(key) : entries.set(key, entry, position);
  list.children = { keyCount, byKey };
  list.stamp = options.stamp;
  return byKey.size === 0 ? undefined : list;
}

function emptyNode(): BareNode {
  return { name: '', value: null, extras: undefined, stamp: undefined, children: [] };
}
