import { atOnce, type Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import { ListIndexes } from '../cursor/indexes/list-indexes.js';
import { LONGEST_SCANNED } from '../cursor/indexes/thresholds.js';
import { type BranchNode, childNode, type DataNode, instanceSchemaOf, type ListNode } from '../node.js';
import { NO_ENTRIES } from '../ordered-map/ordered-map.js';
import { Watchlist } from './incremental/watchlist.js';

const holdersOfLists = new WeakMap<DataNode['schema'], boolean>();

/**
 * Builds the indexes that `settle` would otherwise build when an edit of `root` first needs them. What `root` shares
 * with a `prepared` tree costs nothing.
 */
export function prepareToSettle(schema: Schema, root: BranchNode, prepared?: BranchNode): void {
  atOnce(preparingToSettle(schema, root, prepared));
}

export function* preparingToSettle(schema: Schema, root: BranchNode, prepared?: BranchNode): Work {
  const watchlist = Watchlist.of(schema);
  watchlist.cover(root);
  yield* preparingBranch(watchlist, root, prepared);
}

function* preparingBranch(watchlist: Watchlist, branch: BranchNode, older: DataNode | undefined): Work {
  for (const child of branch.children) {
    if (child.kind !== 'branch' && child.kind !== 'list') continue;
    const isLong = child.kind === 'list' && child.entries.size > LONGEST_SCANNED;
    if (!isLong && !canHoldList(child.schema)) continue;
    const olderChild = older?.kind === 'branch' ? childNode(older, instanceSchemaOf(child)) : undefined;
    if (child === olderChild) continue;
    yield* child.kind === 'list'
      ? preparingList(watchlist, child, olderChild)
      : preparingBranch(watchlist, child, olderChild);
  }
}

function* preparingList(watchlist: Watchlist, { schema, entries }: ListNode, older: DataNode | undefined): Work {
  if (entries.size > LONGEST_SCANNED) yield* ListIndexes.preparing(entries, 'config', watchlist.indexersOn(schema));
  for (const { before, after } of yield* entries.findingChanges(older?.kind === 'list' ? older.entries : NO_ENTRIES)) {
    if (after?.kind === 'branch' && after !== before) yield* preparingBranch(watchlist, after, before);
    yield;
  }
}

function canHoldList(schema: DataNode['schema']): boolean {
  if (!('dataChildren' in schema)) return false;
  let can = holdersOfLists.get(schema);
  if (can === undefined) {
    can = schema.dataChildren.some((child) => child.config && ('orderedByUser' in child || canHoldList(child)));
    holdersOfLists.set(schema, can);
  }
  return can;
}
