import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import { applyChanges } from '../../data/apply-changes.js';
import type { Change, Edit } from '../../data/edit.js';
import { findNode } from '../../data/find-node.js';
import type { BranchNode, Stamp } from '../../data/node.js';
import { formatResourcePath } from '../../data/resource-path.js';
import { treeWith } from '../../data/tree-with.js';
import { RestconfError } from '../../errors.js';
import type { StoredChange } from '../../mount/stored/stored-change.js';
import type { Log, Storage } from '../../storage/storage.js';
import { inSlices } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { History, type HistoryLimits } from './history.js';
import { discardParts, dropParts } from './stored/commit-parts.js';
import {
  type EncodedCommit,
  encodeCommit,
  type OpenedCommit,
  openCommit,
  restoreChanges,
  restoringChanges,
} from './stored/commit-record.js';
import { readSnapshot, type Snapshot, writeSnapshot } from './stored/snapshots.js';
import { undoing } from './undoing.js';

export interface CommitLogOptions {
  readonly schema: Schema;
  readonly storage: Storage;
  readonly logger: Logger;
  readonly limits: HistoryLimits;
}

export const COMMIT_LOG = 'running/commits';

/** A snapshot is due once the commits since the last one outweigh both it and this. A start thus replays little. */
const LEAST_BYTES_BETWEEN_SNAPSHOTS = 1024 * 1024;
/** The history is held in memory and read whole, so it lists the edits of a record only up to this size. */
const LONGEST_RECORD_LISTED = 16 * 1024;

/** The running datastore on disk: a snapshot, the commits since, and before those the ones kept for history and replay. */
export class CommitLog {
  readonly history: History;
  readonly #options: CommitLogOptions;
  readonly #commits: Log;
  #snapshotSequence = 0;
  /** The first commit that a start would read. */
  #firstNeeded = 1;
  /** The first that is kept for replay: all are, until the stream has said which. */
  #firstReplayed = 1;
  #trimmedBefore = 1;
  #snapshotBytes = 0;
  #bytesSinceSnapshot = 0;
  #writingSnapshot: Promise<void> | undefined;

  constructor(options: CommitLogOptions) {
    this.history = new History(options.limits);
    this.#options = options;
    this.#commits = options.storage.log(COMMIT_LOG);
  }

  /** Reads all that is stored. `initial` is what a new store holds. */
  async load(initial: BranchNode): Promise<Snapshot> {
    let { root, sequence, bytes, history } = await readSnapshot(this.#options.schema, this.#options.storage, initial);
    this.#snapshotSequence = sequence;
    this.#snapshotBytes = bytes;
    this.#firstNeeded = history;
    for await (const { sequence: id, time, data } of this.#commits.read({ sequence: history })) {
      if (id > sequence + 1) break;
      const { note, bytes: size, read } = openCommit(this.#options.storage, data);
      const changes = size > LONGEST_RECORD_LISTED && id <= sequence ? [] : await read('changes');
      if (changes === undefined) throw missingCommit(id);
      const edits = size > LONGEST_RECORD_LISTED ? undefined : this.#editsIfTheyFit(changes);
      this.history.add({ ...note, id, time, edits }, size);
      if (id <= sequence) continue;
      sequence = id;
      root = applyChanges(root, edits ?? restoreChanges(this.#options.schema, changes), { id, time });
      this.#bytesSinceSnapshot += size;
    }
    if (sequence !== (await this.#commits.lastSequence())) throw missingCommit(sequence + 1);
    this.history.startAfter(sequence);
    await dropParts(this.#options.storage, (id) => id > sequence).catch((error) => {
      this.#options.logger.warn({ err: error }, 'Could not drop the parts of a commit that was cut short');
    });
    return { root, sequence };
  }

  /** Makes the record that `append` takes. For a long commit, that means storing most of it. */
  encode(stamp: Stamp, note: CommitNote, changes: readonly Change[], undo: readonly Change[]): Promise<EncodedCommit> {
    return encodeCommit(this.#options.storage, stamp.id, note, { changes, undo });
  }

  /** Resolves once the record is on disk. It must follow on the commit before it, or nothing is written. */
  async append(stamp: Stamp, note: CommitNote, changes: readonly Change[], record: EncodedCommit): Promise<void> {
    const { data, bytes } = record;
    try {
      const sequence = await this.#commits.append({ time: stamp.time, data }, { expectedLast: stamp.id - 1 });
      if (sequence === undefined) throw baseNotStored();
    } catch (error) {
      await this.abandon(stamp, record);
      throw error;
    }
    this.#bytesSinceSnapshot += bytes;
    this.history.add({ ...note, ...stamp, edits: bytes > LONGEST_RECORD_LISTED ? undefined : changes }, bytes);
  }

  /** Frees the room that `encode` took for a commit that has failed. It never rejects. */
  async abandon({ id }: Stamp, { parts }: EncodedCommit): Promise<void> {
    if (parts === undefined) return;
    // A write that is reported to have failed may yet have taken place.
    const last = await this.#commits.lastSequence().catch(() => id);
    if (last < id) await discardParts(this.#options.storage, parts);
  }

  async *read(after: number): AsyncGenerator<OpenedCommit & Stamp> {
    for await (const { sequence, time, data } of this.#commits.read({ sequence: after + 1 })) {
      yield { ...openCommit(this.#options.storage, data), id: sequence, time };
    }
  }

  /** Replay needs only the commits after this one. It never rejects. */
  keepAfter(sequence: number): Promise<void> {
    this.#firstReplayed = sequence + 1;
    return this.#trim();
  }

  /** The datastore as it was after an earlier commit. */
  async rootAt(latest: Snapshot, sequence: number): Promise<BranchNode> {
    let { root } = latest;
    for await (const { id, undo } of this.#backwards(latest, sequence)) {
      root = await inSlices(undoing(this.#options.schema, root, undo, { id, time: 0 }));
    }
    return root;
  }

  /** The latest commit in the history before which a node was there. Only the changes that could hold it are read. */
  async findRemoval(latest: Snapshot, path: InstancePath): Promise<number | undefined> {
    const { schema } = this.#options;
    const target = formatResourcePath(path);
    const leadsTo = (above: string, below: string): boolean =>
      above === '/' || (below.startsWith(above) && /^(?:$|[/=])/.test(below.slice(above.length)));
    for await (const { id, undo } of this.#backwards(latest, this.history.first - 1)) {
      const near = undo.filter((change) => leadsTo(change.path, target) || leadsTo(target, change.path));
      const holds = (edit: Edit): boolean =>
        'node' in edit && findNode(treeWith(schema, edit.path, edit.node), path) !== undefined;
      if ((await inSlices(restoringChanges(schema, near))).some(holds)) return id;
    }
    return undefined;
  }

  snapshotIfDue(latest: Snapshot): void {
    if (this.#bytesSinceSnapshot < Math.max(LEAST_BYTES_BETWEEN_SNAPSHOTS, this.#snapshotBytes)) return;
    this.#writingSnapshot ??= this.#snapshot(latest).finally(() => {
      this.#writingSnapshot = undefined;
    });
  }

  /** Leaves a snapshot of all, so that the next start has no commits to apply. */
  async close(latest: Snapshot): Promise<void> {
    await this.#writingSnapshot;
    if (latest.sequence > this.#snapshotSequence) await this.#snapshot(latest);
  }

  /** The commits after `base`, from the latest. Other requests are served between them. */
  async *#backwards(latest: Snapshot, base: number): AsyncGenerator<{ id: number; undo: readonly StoredChange[] }> {
    const records: string[] = [];
    for await (const { sequence, data } of this.#commits.read({ sequence: base + 1 })) {
      if (sequence !== base + records.length + 1 || sequence > latest.sequence) break;
      records.push(data);
    }
    if (base + records.length < latest.sequence) throw leftHistory(base + 1);
    for (let data = records.pop(); data !== undefined; data = records.pop()) {
      const id = base + records.length + 1;
      const undo = await openCommit(this.#options.storage, data).read('undo');
      if (undo === undefined) throw leftHistory(id);
      yield { id, undo };
      await setImmediate();
    }
  }

  #editsIfTheyFit(changes: readonly StoredChange[]): Edit[] | undefined {
    try {
      return restoreChanges(this.#options.schema, changes);
    } catch (error) {
      if (error instanceof RestconfError) return undefined;
      throw error;
    }
  }

  /** A snapshot that fails loses nothing: the commits stay until one succeeds. */
  async #snapshot(latest: Snapshot): Promise<void> {
    const { storage, logger } = this.#options;
    this.#bytesSinceSnapshot = 0;
    try {
      const history = Math.min(latest.sequence + 1, this.history.first);
      this.#snapshotBytes = await writeSnapshot(storage, latest, history);
      this.#snapshotSequence = latest.sequence;
      this.#firstNeeded = history;
      await this.#trim();
    } catch (error) {
      logger.warn({ err: error }, 'Could not write a snapshot. The commit log still holds every edit.');
    }
  }

  async #trim(): Promise<void> {
    const before = Math.min(this.#firstNeeded, this.#firstReplayed);
    if (before <= this.#trimmedBefore) return;
    try {
      await this.#commits.trim(before);
      await dropParts(this.#options.storage, (id) => id < before);
      this.#trimmedBefore = before;
    } catch (error) {
      this.#options.logger.warn({ err: error }, 'Could not drop old commits');
    }
  }
}

export function missingCommit(id: number): RestconfError {
  return new RestconfError('operation-failed', `Commit ${id} is missing. Restore the data from a backup.`);
}

function leftHistory(id: number): RestconfError {
  return new RestconfError('in-use', `Commit ${id} has just left the history.`);
}

export function baseNotStored(): RestconfError {
  return new RestconfError('operation-failed', 'The edit was not stored, as the one before it could not be.');
}
