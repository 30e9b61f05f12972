import type { Clock } from '../../clock.js';
import { applyChanges } from '../../data/apply-changes.js';
import { diff } from '../../data/diff.js';
import type { Change } from '../../data/edit.js';
import type { Stamp } from '../../data/node.js';
import { prepareToSettle } from '../../data/validation/prepare-to-settle.js';
import { stoppingError } from '../../errors.js';
import type { Transition } from '../../mount/datastore-adapter.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import type { CommitLog } from './commit-log.js';
import type { Pending } from './confirmed-commit.js';
import type { Snapshot } from './stored/snapshots.js';

export interface Version extends Snapshot {
  /** False for stored data that breaks a constraint of the present modules, such as a mandatory leaf that is new. */
  readonly isValid: boolean;
  readonly pending: Pending | undefined;
}

/** A commit that is ready to be made. */
export interface Proposal extends Pick<Version, 'isValid' | 'pending'> {
  readonly changes: readonly Change[];
  readonly note: CommitNote;
}

export interface RunningOptions {
  readonly schema: Schema;
  readonly log: CommitLog;
  readonly clock: Clock;
  readonly stored: Version;
  /** Called for each commit, in order, once it is on disk. */
  readonly onCommit: (transition: Transition, note: CommitNote, stamp: Stamp, bytes: number) => void;
}

/**
 * Edits build on each other at once, so that many share one sync, but readers see a commit only when it is on disk. If
 * one cannot be stored, neither can those built on it, and all of them fail.
 */
export class RunningDatastore {
  readonly #options: RunningOptions;
  #durable: Version;
  /** The last commit that was accepted. */
  #head: Version;
  /** Settles when the head is durable, or has failed. */
  #headStored: Promise<void> = Promise.resolve();
  /** Counts failures to store, so that the commits that fall together undo the head once. */
  #generation = 0;
  #lastTime: number;
  #isClosed = false;

  constructor(options: RunningOptions) {
    const { stored, log } = options;
    this.#options = options;
    this.#durable = stored;
    this.#head = stored;
    this.#lastTime = (log.history.get(stored.sequence) ?? stored.root.stamp)?.time ?? 0;
  }

  get durable(): Version {
    return this.#durable;
  }

  get head(): Version {
    return this.#head;
  }

  /** `decide` sees the head, and gives a commit to make, or else the transition to report with nothing stored. */
  async transact(decide: (head: Version) => Proposal | Transition): Promise<Transition> {
    if (this.#isClosed) throw stoppingError();
    let outcome: Proposal | Transition | undefined;
    try {
      outcome = decide(this.#head);
    } finally {
      // Even a refusal, or an edit that changes nothing, tells of the head, so it waits until that is true.
      if (outcome === undefined || !('note' in outcome)) await this.#headStored;
    }
    return 'note' in outcome ? this.#commit(outcome) : outcome;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled([this.#headStored]);
    await this.#options.log.close(this.#durable);
  }

  async #commit({ changes, note, isValid, pending }: Proposal): Promise<Transition> {
    const { schema, log, clock, onCommit } = this.#options;
    const { root: before, sequence } = this.#head;
    this.#lastTime = Math.max(clock.now(), this.#lastTime);
    const stamp = { id: sequence + 1, time: this.#lastTime };
    const version = { root: applyChanges(before, changes, stamp), sequence: stamp.id, isValid, pending };
    const transition = { before, after: version.root, changes };
    const generation = this.#generation;
    if (isValid) prepareToSettle(schema, version.root, before);
    const appended = log.append(stamp, note, changes, diff(version.root, before));
    this.#head = version;
    this.#headStored = Promise.allSettled([this.#headStored, appended]).then(([, stored]) => {
      if (stored.status === 'rejected') {
        if (generation === this.#generation) this.#dropUnstored();
        throw stored.reason;
      }
      this.#durable = version;
      log.snapshotIfDue(version);
      onCommit(transition, note, stamp, stored.value);
    });
    await this.#headStored;
    return transition;
  }

  #dropUnstored(): void {
    this.#generation += 1;
    this.#head = this.#durable;
    this.#headStored = Promise.resolve();
  }
}
