import type { InstanceSchema, ValueSchema } from '../../../yang/schema.js';
import { childNode, type DataNode } from '../../node.js';
import { NO_ENTRIES } from '../../ordered-map/ordered-map.js';
import { implicitNode } from '../implicit-node.js';
import { depthOf, lineageOf } from '../lineage.js';
import type { Count, Indexer } from './indexer.js';

const indexers = new WeakMap<ValueSchema, Indexer>();

/** Files an entry under each value, stored or default, that a leaf has at any depth within it. */
export function leafIndexer(leaf: ValueSchema): Indexer {
  let indexer = indexers.get(leaf);
  if (indexer === undefined) {
    const lineage = lineageOf(leaf);
    indexer = {
      leaf,
      innermostList: lineage.findLast((schema) => schema.kind === 'list' || schema.kind === 'leaf-list'),
      countChanges(before, after, count): void {
        const entry = after ?? before;
        if (entry !== undefined) countBelow(lineage, depthOf(entry.schema), before, after, count);
      },
    };
    indexers.set(leaf, indexer);
  }
  return indexer;
}

function countBelow(
  lineage: readonly InstanceSchema[],
  depth: number,
  before: DataNode | undefined,
  after: DataNode | undefined,
  count: Count,
): void {
  if (before === after) return;
  if (before?.kind === 'list' || after?.kind === 'list') {
    const [older, newer] = [before, after].map((list) => (list?.kind === 'list' ? list.entries : NO_ENTRIES));
    for (const change of newer?.changesSince(older ?? NO_ENTRIES) ?? []) {
      countBelow(lineage, depth, change.before, change.after, count);
    }
    return;
  }
  if (before?.kind === 'leaf') count(before.text, -1);
  if (after?.kind === 'leaf') count(after.text, 1);
  const schema = lineage[depth];
  if (schema !== undefined) countBelow(lineage, depth + 1, childOf(before, schema), childOf(after, schema), count);
}

function childOf(parent: DataNode | undefined, schema: InstanceSchema): DataNode | undefined {
  return parent?.kind === 'branch' ? (childNode(parent, schema) ?? implicitNode(schema)) : undefined;
}
