import { diff } from '../../../data/diff.js';
import type { Change } from '../../../data/edit.js';
import { narrowChanges } from '../../../data/narrow-changes.js';
import type { BranchNode } from '../../../data/node.js';
import { messageOf, quote, RestconfError } from '../../../errors.js';
import type { Trace, Transition } from '../../../mount/datastore-adapter.js';
import { isUnknownOutcome, unknownOutcomeError, unreachableError } from '../../device/device-errors.js';
import type { DeviceTransaction, LinkContext } from '../../device/device-session.js';
import type { DataReader } from '../data-reader.js';
import type { Requester } from '../requester.js';
import { editContentOf } from './edit-content-of.js';
import { type Target, withLocks } from './with-locks.js';

/** Makes transactions of edit-config (RFC 6241 §7.2, §8.3 and §8.4). */
export class ConfigWriter {
  readonly canWrite: boolean;
  readonly canConfirm: boolean;
  /** Says why, for as long as the last write is not in the startup configuration. */
  unsavedWarning: string | undefined;
  readonly #requester: Requester;
  readonly #reader: DataReader;
  readonly #context: LinkContext;
  readonly #hasCandidate: boolean;
  readonly #locks: readonly Target[];
  /** The earliest time at which the device undoes the commit that waits to be confirmed. */
  #pendingUntil = 0;

  constructor(requester: Requester, reader: DataReader, context: LinkContext) {
    this.#requester = requester;
    this.#reader = reader;
    this.#context = context;
    this.#hasCandidate = requester.has('candidate:1.0');
    this.canWrite = this.#hasCandidate || requester.has('writable-running:1.0');
    this.canConfirm =
      this.#hasCandidate && (requester.has('confirmed-commit:1.1') || requester.has('confirmed-commit:1.0'));
    // Where running changes by commit alone, the lock on the candidate guards it too.
    this.#locks = (['candidate', 'running', 'startup'] as const).filter((target) =>
      requester.has(target === 'running' ? 'writable-running:1.0' : `${target}:1.0`),
    );
  }

  async write(transaction: DeviceTransaction): Promise<Transition> {
    const {
      caller: { trace },
      confirmWithinMs,
    } = transaction;
    if (!this.canWrite) throw this.#lackError('has no datastore that can be written');
    if (confirmWithinMs !== undefined && !this.canConfirm) throw this.#lackError('has no confirmed commit');
    if (confirmWithinMs === undefined && this.#isPending) {
      const message = `A commit waits to be confirmed on the device ${quote(this.#context.name)}, and this one would confirm it.`;
      throw new RestconfError('in-use', message);
    }
    return withLocks(this.#requester, this.#locks, trace, async () => {
      const before = await this.#readRunning(transaction);
      const transition = transaction.plan(before);
      if (transition.changes.length === 0) return transition;
      const edit = this.#editOf(transition.changes);
      if (this.#hasCandidate) {
        await this.#requester.request(edit, { trace, isUrgent: true });
        await this.#commit(confirmWithinMs, trace);
      } else {
        await this.#editRunning(edit, before, transaction);
      }
      if (confirmWithinMs === undefined) await this.#save(trace);
      return transition;
    });
  }

  async endPending(how: 'complete' | 'cancel'): Promise<void> {
    if (how === 'cancel') return this.#cancel();
    return withLocks(this.#requester, this.#locks, undefined, async () => {
      // Once the device has undone the edit, a commit would succeed, and keep nothing.
      if (!this.#isPending) {
        const message = `The device ${quote(this.#context.name)} has undone the edit: its time ran out, or the session ended.`;
        throw new RestconfError('data-missing', message);
      }
      await this.#commit(undefined, undefined);
      await this.#save(undefined);
    });
  }

  get #isPending(): boolean {
    return this.#context.clock.now() < this.#pendingUntil;
  }

  async #cancel(): Promise<void> {
    if (this.#requester.has('confirmed-commit:1.1')) {
      await this.#change('<cancel-commit/>', undefined);
    } else {
      // Version 1.0 has no cancel-commit, but undoes the commit of a session that ends.
      await this.#change('<close-session/>', undefined);
      this.#requester.client.end(unreachableError(this.#context.name, 'The session was ended, to cancel a commit.'));
    }
    this.#pendingUntil = 0;
  }

  async #commit(confirmWithinMs: number | undefined, trace: Trace | undefined): Promise<void> {
    const seconds = Math.ceil((confirmWithinMs ?? 0) / 1000);
    const confirmed = `<commit><confirmed/><confirm-timeout>${seconds}</confirm-timeout></commit>`;
    const sentAt = this.#context.clock.now();
    await this.#change(confirmWithinMs === undefined ? '<commit/>' : confirmed, trace);
    this.#pendingUntil = sentAt + seconds * 1000;
  }

  async #editRunning(edit: string, before: BranchNode, transaction: DeviceTransaction): Promise<void> {
    try {
      await this.#change(edit, transaction.caller.trace);
    } catch (error) {
      const isRefusal = error instanceof RestconfError && error.status !== 503 && !isUnknownOutcome(error);
      if (isRefusal && !this.#requester.has('rollback-on-error:1.0')) await this.#undo(before, transaction, error);
      throw error;
    }
  }

  /** Without rollback-on-error, a device keeps the part of an edit that came before the error. */
  async #undo(before: BranchNode, transaction: DeviceTransaction, refusal: RestconfError): Promise<void> {
    try {
      const changes = narrowChanges(diff(await this.#readRunning(transaction), before));
      if (changes.length > 0) await this.#change(this.#editOf(changes), transaction.caller.trace);
    } catch (error) {
      const reason = `It refused the edit, and may have kept a part, which could not be undone. ${messageOf(error)}`;
      const { message, details } = unknownOutcomeError(this.#context.name, reason);
      throw new RestconfError('rollback-failed', message, { ...details, status: 502, others: [refusal] });
    }
  }

  /** The edit is in force by now, so a failure here must not look like its refusal. */
  async #save(trace: Trace | undefined): Promise<void> {
    if (!this.#locks.includes('startup')) return;
    try {
      const copy = '<copy-config><target><startup/></target><source><running/></source></copy-config>';
      await this.#requester.request(copy, { trace, isUrgent: true });
      this.unsavedWarning = undefined;
    } catch (error) {
      this.unsavedWarning = `The last edit was not copied to startup, so a restart would lose it. ${messageOf(error)}`;
      this.#context.logger.warn({ device: this.#context.name }, this.unsavedWarning);
    }
  }

  async #readRunning({ scope, caller: { trace } }: DeviceTransaction): Promise<BranchNode> {
    return (await this.#reader.read('running', scope, { trace, isUrgent: true })).root;
  }

  /** Sends what changes the running configuration. */
  async #change(operation: string, trace: Trace | undefined): Promise<void> {
    const unanswered = (reason: string): RestconfError => unknownOutcomeError(this.#context.name, reason);
    await this.#requester.request(operation, { trace, isUrgent: true, unanswered });
  }

  #editOf(changes: readonly Change[]): string {
    const target = `<target><${this.#hasCandidate ? 'candidate' : 'running'}/></target>`;
    const option = this.#requester.has('rollback-on-error:1.0') ? '<error-option>rollback-on-error</error-option>' : '';
    return `<edit-config>${target}${option}<config>${editContentOf(changes, this.#requester.schema)}</config></edit-config>`;
  }

  #lackError(lack: string): RestconfError {
    return new RestconfError('operation-not-supported', `The device ${quote(this.#context.name)} ${lack}.`);
  }
}
