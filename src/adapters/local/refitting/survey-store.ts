import { isSameData } from '../../../data/diff.js';
import type { BranchNode } from '../../../data/node.js';
import { RestconfError } from '../../../errors.js';
import { BareTree, rowsOf } from '../../../mount/stored/bare-tree.js';
import { findMisfits, type Misfit } from '../../../mount/stored/find-misfits.js';
import type { StoredChange } from '../../../mount/stored/stored-change.js';
import { TreeReader } from '../../../mount/stored/tree-reader.js';
import type { Storage } from '../../../storage/storage.js';
import { atOnce } from '../../../work.js';
import type { Schema } from '../../../yang/schema.js';
import { undoing } from '../undoing.js';
import { type BareStore, readBareStore } from './read-bare-store.js';

export interface StoreAndModules {
  readonly schema: Schema;
  readonly storage: Storage;
  /** What the datastore holds before its first commit. */
  readonly initial: BranchNode;
}

/** How the stored configuration stands with some modules. */
export interface Survey extends BareStore {
  /** Undefined if it does not fit. */
  readonly root: BranchNode | undefined;
  /** If it does not fit, the commits that wait are to be undone, and `tree` and these are as that would leave them. */
  readonly misfits: readonly Misfit[];
}

/** It writes nothing. */
export async function surveyStore({ schema, storage, initial }: StoreAndModules): Promise<Survey> {
  const store = await readBareStore(storage, initial);
  const misfits = findMisfits(schema, store.tree.root);
  const root = misfits.length === 0 ? readTree(schema, store.tree) : undefined;
  if (store.waiting.length === 0) return { ...store, root, misfits };

  const undo = undoOf(store);
  const base = BareTree.of(rowsOf(store.tree.root, 'commit'));
  for (const change of undo) base.apply(change, undefined);
  const misfitsOfBase = findMisfits(schema, base.root);
  const fits = root !== undefined && misfitsOfBase.length === 0 && leadsTo(schema, root, undo, readTree(schema, base));
  return fits ? { ...store, root, misfits } : { ...store, tree: base, root: undefined, misfits: misfitsOfBase };
}

/** The changes that undo the commits that wait. */
export function undoOf({ waiting }: BareStore): StoredChange[] {
  return waiting.toReversed().flatMap(({ undo }) => undo);
}

function readTree(schema: Schema, tree: BareTree): BranchNode {
  const reader = new TreeReader(schema, { schema: schema.root, isWholeList: false }, 'snapshot');
  for (const row of rowsOf(tree.root, 'snapshot')) reader.add(row);
  const root = reader.finish();
  if (root.kind !== 'branch') throw new TypeError('A root is a branch');
  return root;
}

function leadsTo(schema: Schema, root: BranchNode, changes: readonly StoredChange[], goal: BranchNode): boolean {
  try {
    return isSameData(atOnce(undoing(schema, root, changes, { id: 0, time: 0 })), goal);
  } catch (error) {
    if (error instanceof RestconfError) return false;
    throw error;
  }
}
