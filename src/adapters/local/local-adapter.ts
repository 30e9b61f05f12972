import type { Clock } from '../../clock.js';
import { diff } from '../../data/diff.js';
import { type BranchNode, branchNode, type Stamp } from '../../data/node.js';
import { planEdits } from '../../data/plan-edits.js';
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
import type { CommitSource } from '../../mount/streams/commit-source.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { commitEvents, storedCommitEvents } from './commit-events.js';
import { CommitLog, type CommitLogOptions } from './commit-log.js';
import { proposeEdit, proposeEnd } from './confirmed-commit.js';
import { loadVersion } from './load-version.js';
import { followCommit, requireConfigurationKept, type StateUpdate, updateState } from './operational-tree.js';
import { RunningDatastore, type Version } from './running-datastore.js';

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
      read: (after) => this.log.read(after),
      eventsOf: (record) => storedCommitEvents(this.schema, record),
      keepAfter: (sequence) => this.log.keepAfter(sequence),
    };
  }

  get operational(): BranchNode {
    return this.#operational;
  }

  async read({ datastore }: ReadRequest): Promise<BranchNode> {
    return datastore === 'running' ? this.running.durable.root : this.#operational;
  }

  edit(request: EditRequest): Promise<Transition> {
    return this.running.transact((head) => {
      const plan = planEdits(this.schema, head.root, head.isValid, request);
      const proposal = proposeEdit(head, request, plan.changes, this.#options.clock.now());
      return request.isDryRun ? plan : (proposal ?? { ...plan, after: head.root });
    });
  }

  /** Keeps or undoes the commits that wait to be confirmed, unless `check`, which is told their author, throws. */
  async endPending(how: 'complete' | 'cancel', caller: Caller, check: (author: string) => void): Promise<void> {
    await this.running.transact((head) => {
      if (head.pending !== undefined) check(head.pending.user);
      return proposeEnd(head, how, caller);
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

  async #undoIfDue(): Promise<void> {
    const { clock, logger } = this.#options;
    const deadline = this.running.head.pending?.deadline;
    if (deadline === undefined || deadline > clock.now()) return this.#awaitDeadline();
    try {
      await this.running.transact((head) => proposeEnd(head, 'timeout'));
      logger.warn('A commit was not confirmed in time, and has been undone');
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
    const before = this.#operational;
    const after = followCommit(this.schema, before, commit);
    const operational = after === commit.after ? commit : { before, after, changes: diff(before, after) };
    this.#operational = after;
    for (const watcher of this.#watchers) {
      watcher.onChange?.('running', commit);
      watcher.onChange?.('operational', operational);
    }
  }
}
