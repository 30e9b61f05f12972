import type { Clock } from '../../clock.js';
import { applyingChanges } from '../../data/apply-changes.js';
import { diffing } from '../../data/diff.js';
import type { Change } from '../../data/edit.js';
import type { Stamp } from '../../data/node.js';
import { preparingToSettle } from '../../data/validation/prepare-to-settle.js';
import { RestconfError, stoppingError } from '../../errors.js';
import type { Transition } from '../../mount/datastore-adapter.js';
import { Turns } from '../../turns.js';
import { inSlices, type Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { baseNotStored, type CommitLog } from './commit-log.js';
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

/** What a transaction has left to do when its turn is over. */
interface Decided {
  readonly stored: Promise<void>;
  /** Gives the outcome, or throws it. */
  report(): Transition;
}

const MOST_EDITS_WAITING = 10_000;

/**
 * Edits build on each other at once, so that many share one sync, but readers see a commit only when it is on disk. If
 * one cannot be stored, neither can those built on it, and all of them fail. An edit's turn lasts until its record is
 * handed to the log, so a long one holds up other edits, but no read.
 */
export class RunningDatastore {
  readonly #options: RunningOptions;
  readonly #turns = new Turns();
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

  /** `deciding` sees the head, and gives a commit to make, or else the transition to report with nothing stored. */
  async transact(deciding: (head: Version) => Work<Proposal | Transition>): Promise<Transition> {
    if (this.#isClosed) throw stoppingError();
    if (this.#turns.count >= MOST_EDITS_WAITING) {
      throw new RestconfError('resource-denied', 'Too many edits are waiting. Try again shortly.', { status: 503 });
    }
    const { stored, report } = await this.#turns.take(() => this.#decide(deciding));
    await stored;
    return report();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#turns.done;
    await Promise.allSettled([this.#headStored]);
    await this.#options.log.close(this.#durable);
  }

  async #decide(deciding: (head: Version) => Work<Proposal | Transition>): Promise<Decided> {
    // Even a refusal, or an edit that changes nothing, tells of the head, so it waits until that is true.
    const [head, stored, generation] = [this.#head, this.#headStored, this.#generation];
    try {
      const outcome = await inSlices(deciding(head));
      return 'note' in outcome ? await this.#commit(head, generation, outcome) : { stored, report: () => outcome };
    } catch (error) {
      const report = (): never => {
        throw error;
      };
      return { stored, report };
    }
  }

  async #commit(base: Version, generation: number, { changes, note, isValid, pending }: Proposal): Promise<Decided> {
    const { schema, log, clock, onCommit } = this.#options;
    const { root: before, sequence } = base;
    this.#lastTime = Math.max(clock.now(), this.#lastTime);
    const stamp = { id: sequence + 1, time: this.#lastTime };
    const after = await inSlices(applyingChanges(before, changes, stamp));
    if (isValid) await inSlices(preparingToSettle(schema, after, before));
    const record = await log.encode(stamp, note, changes, await inSlices(diffing(after, before)));
    if (generation !== this.#generation) {
      await log.abandon(stamp, record);
      throw baseNotStored();
    }

    const version = { root: after, sequence: stamp.id, isValid, pending };
    const transition = { before, after, changes };
    const appended = log.append(stamp, note, changes, record);
    this.#head = version;
    this.#headStored = Promise.allSettled([this.#headStored, appended]).then(([, stored]) => {
      if (stored.status === 'rejected') {
        if (generation === this.#generation) this.#dropUnstored();
        throw stored.reason;
      }
      this.#durable = version;
      log.snapshotIfDue(version);
      onCommit(transition, note, stamp, record.bytes);
    });
    return { stored: this.#headStored, report: () => transition };
  }

  #dropUnstored(): void {
    this.#generation += 1;
    this.#head = this.#durable;
    this.#headStored = Promise.resolve();
  }
}
