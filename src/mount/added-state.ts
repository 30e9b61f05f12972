import type { Filter } from '../data/filters/filter.js';
import { findNode } from '../data/find-node.js';
import { mergeNodes } from '../data/merge-nodes.js';
import { type BranchNode, type DataNode, isKey } from '../data/node.js';
import { putNode } from '../data/put-node.js';
import { type InstancePath, isWithin } from '../yang/instance-path.js';
import type { BranchSchema, DataSchema } from '../yang/schema.js';
import type { ReadRequest } from './datastore-adapter.js';
import { canRead, readableAt } from './rights/readable.js';
import type { Rights } from './rights/rights.js';

/** Gives the node at `path`, as it is at the moment of a read. */
export type StateSource = (
  path: InstancePath,
  request: ReadRequest,
) => DataNode | undefined | Promise<DataNode | undefined>;

const MOST_CALLS_AT_ONCE = 16;

/** State that is worked out at each read, and laid over what the adapter has. It reports no changes. */
export class AddedState {
  readonly #sources = new Map<DataSchema, StateSource>();
  readonly #whole = new Set<DataSchema>();

  /**
   * The source is asked once for each instance of the node's parent that a read covers and its reader may see. If it is
   * not the whole node, the adapter has the rest.
   */
  add(schema: DataSchema, source: StateSource, isWhole = !schema.config): void {
    this.#sources.set(schema, source);
    if (isWhole) this.#whole.add(schema);
  }

  nodes(): { readonly schema: DataSchema; readonly isWhole: boolean }[] {
    return Array.from(this.#sources.keys(), (schema) => ({ schema, isWhole: this.#whole.has(schema) }));
  }

  /** Whether the filter can select some of this state, and nothing else but the way there. */
  isAllSelectedBy(filter: Filter, parent: BranchSchema, above: InstancePath = []): boolean {
    const isStateAdded = [...this.#sources.keys()].some((added) => above.some(({ schema }) => schema === added));
    const reached = parent.dataChildren.filter(
      (schema) => !isKey(schema) && filter.canBeAffectedBy([...above, { schema }]),
    );
    const isAdded = (schema: DataSchema): boolean =>
      this.#whole.has(schema) ||
      (isStateAdded && !schema.config) ||
      ('dataChildren' in schema && this.isAllSelectedBy(filter, schema, [...above, { schema }]));
    return reached.length > 0 && reached.every(isAdded);
  }

  async layOver(readable: BranchNode, request: ReadRequest, rights: Rights): Promise<BranchNode> {
    let root = readable;
    for (const [schema, source] of this.#sources) {
      const paths = placesOf(schema, root, request).filter((path) => canRead(rights, path));
      for (let start = 0; start < paths.length; start += MOST_CALLS_AT_ONCE) {
        const batch = paths.slice(start, start + MOST_CALLS_AT_ONCE);
        const nodes = await Promise.all(batch.map(async (path) => source(path, request)));
        for (const [index, path] of batch.entries()) {
          const node = nodes[index] && readableAt(rights, path, nodes[index]);
          if (node !== undefined) root = putNode(root, path, mergeNodes(findNode(root, path), node));
        }
      }
    }
    return root;
  }
}

function placesOf(schema: DataSchema, root: BranchNode, request: ReadRequest): InstancePath[] {
  const paths = instancesOf(schema.dataParent, root, request).map((parent) => [...parent, { schema }]);
  return paths.filter((path) => isWanted(path, request));
}

function instancesOf(schema: DataSchema['dataParent'], root: BranchNode, request: ReadRequest): InstancePath[] {
  if (schema.kind !== 'container' && schema.kind !== 'list') return [[]];
  return placesOf(schema, root, request).flatMap((path) => {
    if (schema.kind === 'container') return schema.presence && findNode(root, path) === undefined ? [] : [path];
    const list = findNode(root, path);
    const wanted = request.path[path.length - 1]?.key;
    if (list?.kind !== 'list') return [];
    const keys = wanted === undefined ? Array.from(list.entries, ({ key }) => key) : [wanted];
    return keys.filter((key) => list.entries.get(key) !== undefined).map((key) => path.with(-1, { schema, key }));
  });
}

function isWanted(path: InstancePath, { path: target, filter }: ReadRequest): boolean {
  return (isWithin(path, target) || isWithin(target, path)) && (filter?.canBeAffectedBy(path) ?? true);
}
