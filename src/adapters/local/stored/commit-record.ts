import type { Change, Edit } from '../../../data/edit.js';
import { restoringChange, type StoredChange } from '../../../mount/stored/stored-change.js';
import type { Storage } from '../../../storage/storage.js';
import { atOnce, mapping, type Work } from '../../../work.js';
import type { Schema } from '../../../yang/schema.js';
import type { CommitNote } from '../commit.js';
import { inOnePart, type Parts, readParts, type Side, writeParts } from './commit-parts.js';

const MOST_CHANGES_IN_A_RECORD = 1000;

/** A commit in the log. With the record's time, it holds all that its netconf-config-change says. */
export interface CommitRecord {
  readonly note: CommitNote;
  readonly changes: readonly StoredChange[];
  /** The changes that lead back. */
  readonly undo: readonly StoredChange[];
}

/** What the log has for a commit that is too long to be written or read in one step. */
interface PartedRecord {
  readonly note: CommitNote;
  readonly parts: Parts;
}

export interface EncodedCommit {
  readonly data: string;
  /** With the parts, if there are any. */
  readonly bytes: number;
  readonly parts?: Parts;
}

/** A commit whose changes may not have been fetched yet. */
export interface OpenedCommit {
  readonly note: CommitNote;
  readonly bytes: number;
  /** Undefined if the parts are gone. */
  read(side: Side): Promise<readonly StoredChange[] | undefined>;
}

/** The parts of a long commit are on disk when this resolves. They mean nothing until the record is too. */
export async function encodeCommit(
  storage: Storage,
  id: number,
  note: CommitNote,
  sides: Readonly<Record<Side, readonly Change[]>>,
): Promise<EncodedCommit> {
  const changes = ifInOnePart(sides.changes);
  const undo = changes && ifInOnePart(sides.undo);
  if (changes !== undefined && undo !== undefined) {
    const data = JSON.stringify({ note, changes, undo } satisfies CommitRecord);
    return { data, bytes: Buffer.byteLength(data) };
  }
  const parts = await writeParts(storage, id, sides);
  const data = JSON.stringify({ note, parts } satisfies PartedRecord);
  return { data, bytes: Buffer.byteLength(data) + parts.bytes, parts };
}

export function openCommit(storage: Storage, data: string): OpenedCommit {
  const record: CommitRecord | PartedRecord = JSON.parse(data);
  const { note } = record;
  const bytes = Buffer.byteLength(data);
  if (!('parts' in record)) return { note, bytes, read: async (side) => record[side] };
  return { note, bytes: bytes + record.parts.bytes, read: (side) => readParts(storage, record.parts, side) };
}

export function restoreChanges(schema: Schema, changes: readonly StoredChange[]): Edit[] {
  return atOnce(restoringChanges(schema, changes));
}

export function restoringChanges(schema: Schema, changes: readonly StoredChange[]): Work<Edit[]> {
  return mapping(changes, (change) => restoringChange(schema, change, 'commit'));
}

function ifInOnePart(changes: readonly Change[]): readonly StoredChange[] | undefined {
  return changes.length > MOST_CHANGES_IN_A_RECORD ? undefined : inOnePart(changes);
}
