import type { BranchNode } from '../../../data/node.js';
import { RestconfError } from '../../../errors.js';
import type { Row } from '../../../mount/stored/row.js';
import { TreeReader } from '../../../mount/stored/tree-reader.js';
import { writeRows } from '../../../mount/stored/write-rows.js';
import type { Storage } from '../../../storage/storage.js';
import { giveWay } from '../../../work.js';
import type { Schema } from '../../../yang/schema.js';

const SNAPSHOT_LOG = 'running/snapshots';
const SNAPSHOT_KEY = 'running/snapshot';

/** The running datastore as it was after one commit. */
export interface Snapshot {
  readonly root: BranchNode;
  /** The commit's sequence number, or 0 before the first. */
  readonly sequence: number;
}

/** Names the records that make up the current snapshot. It is written last, so half a snapshot is never read. */
interface SnapshotIndex {
  readonly commit: number;
  readonly first: number;
  readonly last: number;
  /** The first commit that a start reads, for the history, or else 1. Those before it are kept for replay alone. */
  readonly history?: number;
}

export async function readSnapshot(
  schema: Schema,
  storage: Storage,
  initial: BranchNode,
): Promise<Snapshot & { bytes: number; history: number }> {
  const reader = new TreeReader(schema, { schema: schema.root, isWholeList: false }, 'snapshot');
  const found = await readSnapshotRows(storage, (row) => reader.add(row));
  if (found === undefined) return { root: initial, sequence: 0, bytes: 0, history: 1 };
  const root = reader.finish();
  if (root.kind !== 'branch') throw partMissing();
  return { ...found, root };
}

/** Undefined if there is no snapshot. */
export async function readSnapshotRows(
  storage: Storage,
  add: (row: Row) => void,
): Promise<{ sequence: number; bytes: number; history: number } | undefined> {
  const stored = await storage.keyValue.get(SNAPSHOT_KEY);
  if (stored === undefined) return undefined;
  const { commit, first, last, history = 1 }: SnapshotIndex = JSON.parse(stored);
  let expected = first;
  let bytes = 0;
  for await (const { sequence, data } of storage.log(SNAPSHOT_LOG).read({ sequence: first })) {
    if (sequence !== expected || sequence > last) break;
    const rows: Row[] = JSON.parse(data);
    for (const row of rows) add(row);
    expected += 1;
    bytes += Buffer.byteLength(data);
  }
  if (expected <= last) throw partMissing();
  return { sequence: commit, bytes, history };
}

function partMissing(): RestconfError {
  return new RestconfError('operation-failed', 'Part of the stored snapshot is missing. Restore it from a backup.');
}

/** Stores a snapshot a record at a time, so that requests go on between them, and gives its size in bytes. */
export async function writeSnapshot(storage: Storage, { root, sequence }: Snapshot, history: number): Promise<number> {
  const log = storage.log(SNAPSHOT_LOG);
  await giveWay();
  let last = await log.lastSequence();
  const first = last + 1;
  const time = root.stamp?.time ?? 0;
  let bytes = 0;
  for (const rows of writeRows(root, 'snapshot')) {
    const data = JSON.stringify(rows);
    const appended = await log.append({ time, data }, { expectedLast: last });
    if (appended === undefined) throw new RestconfError('in-use', 'Another snapshot is being written.');
    last = appended;
    bytes += Buffer.byteLength(data);
    await giveWay();
  }
  await storage.keyValue.put(
    SNAPSHOT_KEY,
    JSON.stringify({ commit: sequence, first, last, history } satisfies SnapshotIndex),
  );
  await log.trim(first);
  return bytes;
}
