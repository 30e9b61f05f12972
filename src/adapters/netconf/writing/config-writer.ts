import { diff } from '../../../data/diff.js';
import { narrowChanges } from '../../../data/narrow-changes.js';
import type { BranchNode } from '../../../data/node.js';
import { messageOf, quote, RestconfError } from '../../../errors.js';
import type { Trace, Transition } from '../../../mount/datastore-adapter.js';
import { Turns } from '../../../turns.js';
import { isUnknownOutcome, unknownOutcomeError, unreachableError } from '../../device/device-errors.js';
import type { DeviceTransaction, LinkContext } from '../../device/device-session.js';
import type { DataReader } from '../data-reader.js';
import type { Requester } from '../requester.js';
import { isRefusal } from '../schema/is-refusal.js';
import { checkOrder } from './check-order.js';
import { editConfigOf } from './edit-config-of.js';
import { Locks } from './locks.js';
import type { Plan } from './positions.js';
import type { StartupCopy } from './startup-copy.js';

/** Makes transactions of edit-config (RFC 6241 §7.2, §8.3 and §8.4). */
export class ConfigWriter {
  readonly canWrite: boolean;
  readonly canConfirm: boolean;
  readonly #requester: Requester;
  readonly #reader: DataReader;
  readonly #startup: StartupCopy;
  readonly #context: LinkContext;
  readonly #locks: Locks;
  readonly #turns = new Turns();
  /** A commit that waits to be confirmed. The locks are held until it ends, as §8.4.1 advises. */
  #pending: { readonly deadline: number; readonly cancelTimer: () => void } | undefined;

  constructor(requester: Requester, reader: DataReader, startup: StartupCopy, context: LinkContext) {
    this.#requester = requester;
    this.#reader = reader;
    this.#startup = startup;
    this.#context = context;
    this.#locks = new Locks(requester);
    const hasCandidate = requester.has('candidate:1.0');
    this.canWrite = hasCandidate || requester.has('writable-running:1.0');
    this.canConfirm = hasCandidate && (requester.has('confirmed-commit:1.1') || requester.has('confirmed-commit:1.0'));
    requester.client.ended.then(() => this.#forgetPending());
  }

  /** Resolves when the writes so far are over. */
  get done(): Promise<unknown> {
    return this.#turns.done;
  }

  async write(transaction: DeviceTransaction): Promise<Transition> {
    const { caller, confirmWithinMs } = transaction;
    const { trace } = caller;
    if (!this.canWrite) throw this.#error('operation-not-supported', 'has no datastore that can be written');
    if (confirmWithinMs !== undefined && !this.canConfirm)
      throw this.#error('operation-not-supported', 'has no confirmed commit');
    return this.#inTurn(trace, async () => {
      if (confirmWithinMs === undefined && this.#pending !== undefined) {
        throw this.#error('in-use', 'has a commit that waits to be confirmed, and this one would confirm it');
      }
      await this.#locks.take(trace);
      const before = await this.#readRunning(transaction);
      const transition = transaction.plan(before);
      const hasChanges = transition.changes.length > 0;
      if (hasChanges) await this.#apply(transition, before, transaction);
      // A write that is sent again finds nothing to change, and may still have to be saved.
      const isUnsaved = hasChanges || this.#startup.warning !== undefined;
      if (isUnsaved && confirmWithinMs === undefined) await this.#startup.save(this.#requester, trace);
      return transition;
    });
  }

  endPending(how: 'complete' | 'cancel'): Promise<void> {
    return this.#inTurn(undefined, async () => {
      // Once the device has undone the edit, a commit would succeed, and keep nothing.
      if (this.#context.clock.now() >= (this.#pending?.deadline ?? 0)) {
        throw this.#error('data-missing', 'undoes the edit by itself: its time ran out, or the session ended');
      }
      if (how === 'cancel') return this.#cancel();
      await this.#commit(undefined, undefined);
      return this.#startup.save(this.#requester, undefined);
    });
  }

  /** Leaves the candidate clean, and the device unlocked unless a commit is pending. */
  #inTurn<Result>(trace: Trace | undefined, work: () => Promise<Result>): Promise<Result> {
    return this.#turns.take(async () => {
      try {
        return await work();
      } catch (error) {
        if (isUnknownOutcome(error)) this.#startup.noteUnsaved(this.#requester, 'Its outcome is not known.');
        await this.#locks.discard(trace);
        throw error;
      } finally {
        if (this.#pending === undefined) await this.#locks.release(trace);
      }
    });
  }

  async #commit(confirmWithinMs: number | undefined, trace: Trace | undefined): Promise<void> {
    const { clock } = this.#context;
    const seconds = Math.ceil((confirmWithinMs ?? 0) / 1000);
    const confirmed = `<commit><confirmed/><confirm-timeout>${seconds}</confirm-timeout></commit>`;
    const deadline = clock.now() + (confirmWithinMs ?? 0);
    await this.#change(confirmWithinMs === undefined ? '<commit/>' : confirmed, trace);
    this.#forgetPending();
    if (confirmWithinMs === undefined) return;
    // A device's own timer may be late, and until it fires the next commit would confirm this one.
    const expire = async (): Promise<void> => (this.#pending === pending ? this.#cancel() : undefined);
    const onTimeout = (): void => void this.#inTurn(undefined, expire).catch(() => {});
    const pending = { deadline, cancelTimer: clock.after(deadline - clock.now(), onTimeout) };
    this.#pending = pending;
  }

  /** Version 1.0 has no cancel-commit, but any device undoes the commit of a session that ends. */
  async #cancel(): Promise<void> {
    const isLate = this.#context.clock.now() >= (this.#pending?.deadline ?? 0);
    this.#forgetPending();
    if (this.#requester.has('confirmed-commit:1.1')) {
      try {
        return await this.#change('<cancel-commit/>', undefined);
      } catch (error) {
        if (isLate && isRefusal(error)) return;
      }
    }
    this.#requester.client.end(unreachableError(this.#context.name, 'The session was ended, to undo a commit.'));
  }

  #forgetPending(): void {
    this.#pending?.cancelTimer();
    this.#pending = undefined;
  }

  /** Puts all of a plan in force, or none. */
  async #apply(plan: Plan, before: BranchNode, transaction: DeviceTransaction): Promise<void> {
    const { caller, confirmWithinMs } = transaction;
    const { trace } = caller;
    const earlierDeadline = this.#pending?.deadline;
    const undo = async (error: RestconfError): Promise<never> => {
      const timeLeft = earlierDeadline && Math.max(1, earlierDeadline - this.#context.clock.now());
      await this.#undo(before, { ...transaction, confirmWithinMs: timeLeft }, error);
      throw error;
    };
    // Without these, a device keeps the part of an edit that came before the error.
    const isAtomic = this.#requester.has('candidate:1.0') || this.#requester.has('rollback-on-error:1.0');
    await this.#send(plan, confirmWithinMs, trace).catch((error: unknown) => {
      if (isAtomic || !isRefusal(error)) throw error;
      return undo(error);
    });
    await this.#checkOrder('running', plan, trace).catch(undo);
  }

  async #send(plan: Plan, confirmWithinMs: number | undefined, trace: Trace | undefined): Promise<void> {
    const edit = editConfigOf(plan, this.#requester);
    if (!this.#requester.has('candidate:1.0')) return this.#change(edit, trace);
    await this.#requester.request(edit, { trace, isUrgent: true });
    await this.#checkOrder('candidate', plan, trace);
    await this.#commit(confirmWithinMs, trace);
  }

  #checkOrder(target: 'candidate' | 'running', plan: Plan, trace: Trace | undefined): Promise<void> {
    return checkOrder(this.#context.name, plan, (lists) => this.#reader.read(target, lists, { trace, isUrgent: true }));
  }

  async #undo(before: BranchNode, transaction: DeviceTransaction, refusal: RestconfError): Promise<void> {
    const { caller, confirmWithinMs } = transaction;
    try {
      const changes = narrowChanges(diff(await this.#readRunning(transaction), before));
      if (changes.length > 0) await this.#send({ changes, after: before }, confirmWithinMs, caller.trace);
      else if (this.#pending !== undefined) await this.#commit(confirmWithinMs, caller.trace);
    } catch (error) {
      const reason = `The edit failed, and what the device may have kept of it could not be undone. ${messageOf(error)}`;
      const { message, details } = unknownOutcomeError(this.#context.name, reason);
      throw new RestconfError('rollback-failed', message, { ...details, status: 502, others: [refusal] });
    }
  }

  async #readRunning({ scope, caller: { trace } }: DeviceTransaction): Promise<BranchNode> {
    return (await this.#reader.read('running', scope, { trace, isUrgent: true })).root;
  }

  /** Sends what changes the running configuration. With no answer, the session ends, so that nothing is left pending. */
  async #change(operation: string, trace: Trace | undefined): Promise<void> {
    const unanswered = (reason: string): RestconfError => {
      this.#requester.client.end(unreachableError(this.#context.name, `It did not answer a write. ${reason}`));
      return unknownOutcomeError(this.#context.name, reason);
    };
    await this.#requester.request(operation, { trace, isUrgent: true, unanswered });
  }

  #error(tag: RestconfError['tag'], predicate: string): RestconfError {
    return new RestconfError(tag, `The device ${quote(this.#context.name)} ${predicate}.`);
  }
}
