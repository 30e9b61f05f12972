import { diff } from '../../../data/diff.js';
import { narrowChanges } from '../../../data/narrow-changes.js';
import type { BranchNode } from '../../../data/node.js';
import { messageOf, quote, RestconfError } from '../../../errors.js';
import type { Trace, Transition } from '../../../mount/datastore-adapter.js';
import { Turns } from '../../../turns.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import { unknownOutcomeError, unreachableError } from '../../device/device-errors.js';
import type { DeviceTransaction, LinkContext } from '../../device/device-session.js';
import type { DataReader } from '../data-reader.js';
import type { Requester } from '../requester.js';
import { isRefusal } from '../schema/is-refusal.js';
import { editConfigOf } from './edit-config-of.js';
import { Locks } from './locks.js';
import { hasSameOrder, type Plan, reorderedLists } from './positions.js';

const COPY_TO_STARTUP = '<copy-config><target><startup/></target><source><running/></source></copy-config>';

/** Makes transactions of edit-config (RFC 6241 §7.2, §8.3 and §8.4). */
export class ConfigWriter {
  readonly canWrite: boolean;
  readonly canConfirm: boolean;
  /** Says why, for as long as the last write is not in the startup configuration. */
  unsavedWarning: string | undefined;
  readonly #requester: Requester;
  readonly #reader: DataReader;
  readonly #context: LinkContext;
  readonly #locks: Locks;
  readonly #turns = new Turns();
  /** A commit that waits to be confirmed. The locks are held until it ends, as §8.4.1 advises. */
  #pending: { readonly deadline: number; readonly cancelTimer: () => void } | undefined;

  constructor(requester: Requester, reader: DataReader, context: LinkContext) {
    this.#requester = requester;
    this.#reader = reader;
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
      if (transition.changes.length === 0) return transition;
      await this.#edit(transition, before, transaction);
      if (this.#requester.has('candidate:1.0')) await this.#commit(confirmWithinMs, trace);
      if (confirmWithinMs === undefined) await this.#save(trace);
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
      return this.#save(undefined);
    });
  }

  /** Leaves the candidate clean, and the device unlocked unless a commit is pending. */
  #inTurn<Result>(trace: Trace | undefined, work: () => Promise<Result>): Promise<Result> {
    return this.#turns.take(async () => {
      try {
        return await work();
      } catch (error) {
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

  async #edit(plan: Plan, before: BranchNode, transaction: DeviceTransaction): Promise<void> {
    const { trace } = transaction.caller;
    const edit = editConfigOf(plan, this.#requester);
    if (this.#requester.has('candidate:1.0')) {
      await this.#requester.request(edit, { trace, isUrgent: true });
      return this.#checkOrder('candidate', plan, trace);
    }
    await this.#change(edit, trace).catch(async (error: unknown) => {
      // Without rollback-on-error, a device keeps the part of an edit that came before the error.
      if (isRefusal(error) && !this.#requester.has('rollback-on-error:1.0'))
        await this.#undo(before, transaction, error);
      throw error;
    });
    await this.#checkOrder('running', plan, trace).catch(async (error: RestconfError) => {
      await this.#undo(before, transaction, error);
      throw error;
    });
  }

  /** netconfd, for one, answers "ok" to the move of a list's entry, and leaves it where it was. */
  async #checkOrder(target: 'candidate' | 'running', plan: Plan, trace: Trace | undefined): Promise<void> {
    const lists = reorderedLists(plan);
    const { root } = await this.#reader.read(target, lists, { trace, isUrgent: true });
    const ignored = lists.find((list) => !hasSameOrder(list, root, plan.after));
    if (ignored === undefined) return;
    const path = formatInstanceIdentifier(ignored);
    throw this.#error(
      'operation-not-supported',
      `does not put the entries of ${path} in the order asked for. Nothing was changed`,
    );
  }

  async #undo(before: BranchNode, transaction: DeviceTransaction, refusal: RestconfError): Promise<void> {
    try {
      const changes = narrowChanges(diff(await this.#readRunning(transaction), before));
      if (changes.length === 0) return;
      await this.#change(editConfigOf({ changes, after: before }, this.#requester), transaction.caller.trace);
    } catch (error) {
      const reason = `The edit failed, and what the device may have kept of it could not be undone. ${messageOf(error)}`;
      const { message, details } = unknownOutcomeError(this.#context.name, reason);
      throw new RestconfError('rollback-failed', message, { ...details, status: 502, others: [refusal] });
    }
  }

  /** The edit is in force by now, so a failure here must not look like its refusal. */
  async #save(trace: Trace | undefined): Promise<void> {
    if (!this.#requester.has('startup:1.0')) return;
    try {
      await this.#requester.request(COPY_TO_STARTUP, { trace, isUrgent: true });
      this.unsavedWarning = undefined;
    } catch (error) {
      this.unsavedWarning = `The last edit was not copied to startup, so a restart would lose it. ${messageOf(error)}`;
      this.#context.logger.warn({ device: this.#context.name }, this.unsavedWarning);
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
