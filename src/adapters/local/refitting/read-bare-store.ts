import type { BranchNode } from '../../../data/node.js';
import { BareTree } from '../../../mount/stored/bare-tree.js';
import { writeRows } from '../../../mount/stored/write-rows.js';
import type { Storage } from '../../../storage/storage.js';
import { COMMIT_LOG, missingCommit } from '../commit-log.js';
import { type CommitRecord, openCommit } from '../stored/commit-record.js';
import { readSnapshotRows } from '../stored/snapshots.js';

/** The running datastore, read without any module. */
export interface BareStore {
  readonly tree: BareTree;
  readonly sequence: number;
  /** The first commit that a start reads. */
  readonly history: number;
  /** The commits that wait to be confirmed, oldest first. */
  readonly waiting: readonly CommitRecord[];
}

export async function readBareStore(storage: Storage, initial: BranchNode): Promise<BareStore> {
  const stored = new BareTree();
  const snapshot = await readSnapshotRows(storage, (row) => stored.add(row));
  const tree = snapshot === undefined ? BareTree.of([...writeRows(initial, 'snapshot')].flat()) : stored;
  const history = snapshot?.history ?? 1;
  const commits = storage.log(COMMIT_LOG);
  let sequence = snapshot?.sequence ?? 0;
  let waiting: CommitRecord[] = [];
  for await (const { sequence: id, time, data } of commits.read({ sequence: history })) {
    if (id > sequence + 1) break;
    const { note, read } = openCommit(storage, data);
    if (note.unconfirmed === undefined) waiting = [];
    if (note.unconfirmed === undefined && id <= sequence) continue;
    const [changes, undo] = [await read('changes'), await read('undo')];
    if (changes === undefined || undo === undefined) throw missingCommit(id);
    if (note.unconfirmed !== undefined) waiting.push({ note, changes, undo });
    if (id <= sequence) continue;
    sequence = id;
    for (const change of changes) tree.apply(change, [id, time]);
    // A container without presence goes with its last child. The changes name only the child, but the way back names it.
    for (const { operation, path } of undo) {
      if (operation === 'create') tree.apply({ operation: 'delete', path }, [id, time]);
    }
  }
  if (sequence !== (await commits.lastSequence())) throw missingCommit(sequence + 1);
  return { tree, sequence, history, waiting };
}
