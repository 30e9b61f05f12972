import { isSecret } from '../../data/codecs/decoding/is-secret.js';
import type { DataNode } from '../../data/node.js';
import { RestconfError } from '../../errors.js';
import { memberName, requireChild } from '../../yang/find-child.js';
import type { BranchSchema, DataSchema, LeafListSchema, ListSchema, Schema } from '../../yang/schema.js';
import { splitName } from '../../yang/syntax/statement.js';
import { type BareNode, childrenOf, keysOf } from './bare-tree.js';
import type { RowExtras } from './row.js';
import { otherKind, TreeReader } from './tree-reader.js';

/** A stored node that the modules have no place for. */
export interface Misfit {
  /** As in a URL. */
  readonly path: string;
  /** For messages, if the path ends in a value that is secret. */
  readonly shownPath?: string | undefined;
  readonly reason: string;
  readonly node: BareNode;
  /** In a list that is ordered by user: the path of the entry before, or null for the first place. */
  readonly after?: string | null | undefined;
  /** Set if the node itself fits, and only annotations of it do not: those that do. */
  readonly annotationsThatFit?: RowExtras['annotations'];
}

/** Every misfit, each before any that it lies below. Without them all, a `TreeReader` takes the tree. */
export function findMisfits(schema: Schema, root: BareNode): Misfit[] {
  const misfits: Misfit[] = [];

  function read(own: DataSchema, { value, extras }: BareNode, annotations: RowExtras['annotations'] = []): DataNode {
    const reader = new TreeReader(schema, { schema: own, isWholeList: false }, 'commit');
    reader.add([0, '', value, { ...extras, annotations }]);
    return reader.finish();
  }

  function visitChildren(parent: BranchSchema, branch: BareNode, above: string): void {
    for (const node of childrenOf(branch)) {
      const path = `${above}/${node.name}`;
      const reason = faultOf(() => visitChild(requireChild(parent, ...splitName(node.name)), node, path));
      if (reason !== undefined) misfits.push({ path, reason, node });
    }
  }

  function visitChild(own: DataSchema, node: BareNode, path: string): void {
    if (!own.config) throw new RestconfError('invalid-value', 'It is no longer configuration.');
    const [first] = childrenOf(node);
    const isList = own.kind === 'list' || own.kind === 'leaf-list';
    if (isList !== (first?.name === '')) throw otherKind();
    if (!isList) visitInstance(own, node, path);
    else if ((own.kind === 'list') === (first?.value === null)) visitEntries(own, childrenOf(node), path);
    else throw otherKind();
  }

  function visitInstance(own: DataSchema, node: BareNode, path: string, shownPath?: string): void {
    read(own, node);
    if ('dataChildren' in own) visitChildren(own, node, path);
    const annotations = node.extras?.annotations ?? [];
    const faults = annotations.map((annotation) => faultOf(() => read(own, node, [annotation])));
    if (faults.every((fault) => fault === undefined)) return;
    const annotationsThatFit = annotations.filter((_annotation, index) => faults[index] === undefined);
    const reason = `It fits, but not all its annotations do. ${faults.find((fault) => fault !== undefined)}`;
    misfits.push({ path, shownPath, reason, node, annotationsThatFit });
  }

  function visitEntries(own: ListSchema | LeafListSchema, entries: readonly BareNode[], above: string): void {
    const keyCount = own.kind === 'list' ? countStoredKeys(own, entries) : 1;
    const shownPath = own.kind === 'leaf-list' && isSecret(own) ? `${above}=(secret)` : undefined;
    const seen = new Set<string>();
    let after: string | null = null;
    for (const node of entries) {
      const path = `${above}=${keysOf(node, keyCount)}`;
      const reason = faultOf(() => {
        const key = presentKeyOf(own, node);
        if (seen.has(key)) throw keysChanged('an earlier entry has the same');
        seen.add(key);
        visitInstance(own, node, path, shownPath);
      });
      if (reason === undefined) after = path;
      else misfits.push({ path, shownPath, reason, node, after: own.orderedByUser ? after : undefined });
    }
  }

  function presentKeyOf(own: ListSchema | LeafListSchema, entry: BareNode): string {
    const values = (own.kind === 'list' ? own.keys : [own]).map((key) => {
      const leaf = key === own ? entry : childrenOf(entry).find(({ name }) => name === memberName(key));
      if (leaf === undefined) throw keysChanged(`it has no "${key.name}"`);
      const node = read(key, leaf);
      return node.kind === 'leaf' ? node.text : '';
    });
    return JSON.stringify(values);
  }

  visitChildren(schema.root, root, '');
  return misfits;
}

/** The store does not say how many keys a list had. If they are not today's, the fewest that tell its entries apart serve. */
function countStoredKeys({ keys }: ListSchema, entries: readonly BareNode[]): number {
  const startsWithKeys = (entry: BareNode): boolean =>
    keys.every((key, index) => childrenOf(entry)[index]?.name === memberName(key));
  const most = entries.reduce((least, entry) => Math.min(least, childrenOf(entry).length), Number.POSITIVE_INFINITY);
  let count = entries.every(startsWithKeys) ? keys.length : 1;
  while (count < most && new Set(entries.map((entry) => keysOf(entry, count))).size < entries.length) count += 1;
  return count;
}

function keysChanged(how: string): RestconfError {
  return new RestconfError('invalid-value', `Its keys have changed: ${how}.`);
}

function faultOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof RestconfError) return error.message;
    throw error;
  }
}
