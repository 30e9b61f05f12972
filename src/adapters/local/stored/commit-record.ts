import type { Change, Edit } from '../../../data/edit.js';
import { restoreChange, type StoredChange, storeChange } from '../../../mount/stored/stored-change.js';
import type { Schema } from '../../../yang/schema.js';
import type { CommitNote } from '../commit.js';

/** A commit in the log. With the record's time, it holds all that its netconf-config-change says. */
export interface CommitRecord {
  readonly note: CommitNote;
  readonly changes: readonly StoredChange[];
  /** The changes that lead back. */
  readonly undo: readonly StoredChange[];
}

export function encodeCommit(note: CommitNote, changes: readonly Change[], undo: readonly Change[]): string {
  return JSON.stringify({
    note,
    changes: changes.map((change) => storeChange(change, 'commit')),
    undo: undo.map((change) => storeChange(change, 'commit')),
  } satisfies CommitRecord);
}

export function parseCommit(data: string): CommitRecord {
  return JSON.parse(data);
}

export function restoreChanges(schema: Schema, changes: readonly StoredChange[]): Edit[] {
  return changes.map((change) => restoreChange(schema, change, 'commit'));
}
