import type { Clock } from '../../clock.js';
import { diff } from '../../data/diff.js';
import type { Edit } from '../../data/edit.js';
import { type BranchNode, branchNode, type Stamp } from '../../data/node.js';
import { planningEdits } from '../../data/plan-edits.js';
import type {
  Abilities,
  Caller,
  DatastoreAdapter,
  EditRequest,
  InvokeRequest,
  ReadRequest,
  Transition,
  Watcher,
} from '../../mount/datastore-adapter.js';
import { notCarriedOut } from '../../mount/not-carried-out.js';
import type { CommitSource, StoredCommit } from '../../mount/streams/commit-source.js';
import type { Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { commitEvents, storedCommitEvents } from './commit-events.js';
import { CommitLog, type CommitLogOptions } from './commit-log.js';
import { proposeEdit, proposingEnd } from './confirmed-commit.js';
import { loadVersion } from './load-version.js';
import { followCommit, requireConfigurationKept, type StateUpdate, updateState } from './operational-tree.js';
import { type Proposal, RunningDatastore, type Version } from './running-datastore.js';

/** The schema must implement ietf-netconf-notifications. */
export interface LocalOptions extends CommitLogOptions {
  readonly clock: Clock;
  /** What the datastore holds before its first commit. */
  readonly initial?: BranchNode | undefined;
}

const RETRY_UNDO_MS = 5000;

/** The gateway's own datastore. Configuration is kept on disk, and state in memory alone. */
export class LocalAdapter implements DatastoreAdapter {
  readonly schema: Schema;
  readonly abilities: Abilities = { edit: true, onChange: true, confirm: true };
  readonly log: CommitLog;
  readonly running: RunningDatastore;
  readonly #options: LocalOptions;
  readonly #watchers = new Set<Watcher>();
  #operational: BranchNode;
  #lastAnnounced: number;
  #cancelUndo: (() => void) | undefined;
  #isClosed = false;

  /** Commits whose time to be confirmed ran out meanwhile are undone before anyone can read them. */
  static async open(options: LocalOptions): Promise<LocalAdapter> {
    const { schema, logger, initial = branchNode(schema.root, []) } = options;
    const log = new CommitLog(options);
    const adapter = new LocalAdapter(options, log, await loadVersion(log, { ...options, initial }, logger));
    await adapter.#undoIfDue();
    return adapter;
  }

  private constructor(options: LocalOptions, log: CommitLog, stored: Version) {
    this.schema = options.schema;
    this.log = log;
    this.#options = options;
    this.#operational = stored.root;
    this.#lastAnnounced = stored.sequence;
    const onCommit = this.#announce.bind(this);
    this.running = new RunningDatastore({ schema: this.schema, log, clock: options.clock, stored, onCommit });
  }

  get commits(): CommitSource {
    return {
      last: () => this.#lastAnnounced,
      read: (after) => this.#storedCommits(after),
      keepAfter: (sequence) => this.log.keepAfter(sequence),
    };
  }

  get operational(): BranchNode {
    return this.#operational;
  }

  async read({ datastore }: ReadRequest): Promise<BranchNode> {
    return datastore === 'running' ? this.running.durable.root : this.#operational;
  }

  /** `editsFor` gives the edits that are to stand for those of the request, once it is known what they apply to. */
  edit(request: EditRequest, editsFor?: (root: BranchNode) => readonly Edit[]): Promise<Transition> {
    return this.running.transact((head) =>
      this.#deciding(head, editsFor === undefined ? request : { ...request, edits: editsFor(head.root) }),
    );
  }

  /** Keeps or undoes the commits that wait to be confirmed, unless `check`, which is told their author, throws. */
  async endPending(how: 'complete' | 'cancel', caller: Caller, check: (author: string) => void): Promise<void> {
    await this.running.transact((head) => {
      if (head.pending !== undefined) check(head.pending.user);
      return proposingEnd(head, how, caller);
    });
  }

  async invoke({ operation }: InvokeRequest): Promise<BranchNode> {
    throw notCarriedOut(operation);
  }

  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    this.#cancelUndo?.();
    return this.running.close();
  }

  updateState(update: StateUpdate): void {
    const before = this.#operational;
    const after = updateState(this.schema, { running: this.running.durable.root, operational: before }, update);
    const changes = diff(before, after);
    if (changes.length === 0) return;
    requireConfigurationKept(this.running.durable.root, changes);
    this.#operational = after;
    for (const watcher of this.#watchers) watcher.onChange?.('operational', { before, after, changes });
  }

  *#deciding(head: Version, request: EditRequest): Work<Proposal | Transition> {
    const plan = yield* planningEdits(this.schema, head.root, head.isValid, request);
    const proposal = proposeEdit(head, request, plan.changes, this.#options.clock.now());
    return request.isDryRun ? plan : (proposal ?? { ...plan, after: head.root });
  }

  async *#storedCommits(after: number): AsyncGenerator<StoredCommit> {
    for await (const commit of this.log.read(after)) {
      const { id, time, bytes } = commit;
      yield { sequence: id, time, bytes, events: () => storedCommitEvents(this.schema, commit, time) };
    }
  }

  async #undoIfDue(): Promise<void> {
    const { clock, logger } = this.#options;
    const deadline = this.running.head.pending?.deadline;
    if (deadline === undefined || deadline > clock.now()) return this.#awaitDeadline();
    try {
      let isDue = false;
      await this.running.transact(function* (head) {
        // A confirmation may have been waiting its turn before this.
        isDue = head.pending?.deadline === deadline;
        return isDue ? yield* proposingEnd(head, 'timeout') : { before: head.root, after: head.root, changes: [] };
      });
      if (isDue) logger.warn('A commit was not confirmed in time, and has been undone');
    } catch (error) {
      logger.error({ err: error }, 'Could not undo a commit that was not confirmed in time');
    }
    return this.#awaitDeadline();
  }

  /** It goes by what is on disk, so the undoing is tried again if a confirmation or the undoing itself is not stored. */
  #awaitDeadline(): void {
    const { clock } = this.#options;
    const deadline = this.running.durable.pending?.deadline;
    this.#cancelUndo?.();
    if (deadline === undefined || this.#isClosed) return;
    const left = deadline - clock.now();
    this.#cancelUndo = clock.after(left > 0 ? left : RETRY_UNDO_MS, () => this.#undoIfDue());
  }

  #announce(commit: Transition, note: CommitNote, { id, time }: Stamp, bytes: number): void {
    if (commit.changes.length > 0) this.#announceChanges(commit);
    if (note.confirmEvent !== undefined) this.#awaitDeadline();
    const events = commitEvents(this.schema, note, commit.changes, time);
    this.#lastAnnounced = id;
    for (const watcher of this.#watchers) watcher.onCommit?.({ sequence: id, time, bytes, events });
  }

  #announceChanges(commit: Transition): void {
    const operational = followCommit(this.schema, this.#operational, commit);
    this.#operational = operational.after;
    for (const watcher of this.#watchers) {
      watcher.onChange?.('running', commit);
      watcher.onChange?.('operational', operational);
    }
  }
}
