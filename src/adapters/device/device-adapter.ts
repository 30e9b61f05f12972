import { applyEdit } from '../../data/apply-edit.js';
import { diff } from '../../data/diff.js';
import type { Edit } from '../../data/edit.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import { hasSecretKey } from '../../data/without-secrets.js';
import { messageOf, quote, RestconfError, stoppingError } from '../../errors.js';
import { configChangeEvent } from '../../mount/config-change-event.js';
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
import type { Notification } from '../../mount/notification.js';
import { Turns } from '../../turns.js';
import { atOnce } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { DeviceAdapterOptions, DeviceCommit } from './device-adapter-options.js';
import { isUnknownOutcome, unreachableError } from './device-errors.js';
import { DeviceSampler } from './device-sampler.js';
import type { DeviceSession, Scope } from './device-session.js';
import { type Pending, PendingWrite } from './pending-write.js';
import { rehearseEdits } from './rehearse-edits.js';
import { pathsOfEdits, scopeOf, scopeOfFilter } from './scope.js';

const MOST_EDITS_WAITING = 1000;

/**
 * A device with one schema, through its sessions, which come and go and are not its to close. Nothing of the device is
 * kept but the samples of its subscribers: each read and each edit asks it afresh.
 */
export class DeviceAdapter implements DatastoreAdapter {
  readonly schema: Schema;
  readonly sampler: DeviceSampler;
  abilities: Abilities;
  outage: RestconfError | undefined;
  readonly #options: DeviceAdapterOptions;
  readonly #watchers = new Set<Watcher>();
  readonly #edits = new Turns();
  readonly #pending: PendingWrite;
  #lastSession: DeviceSession;
  #isClosed = false;

  constructor(session: DeviceSession, options: DeviceAdapterOptions) {
    this.schema = session.schema;
    this.abilities = abilitiesOf(session);
    this.#options = options;
    this.#lastSession = session;
    this.#pending = new PendingWrite(options.clock);
    this.sampler = new DeviceSampler(options, () => this.#session);
  }

  get pending(): Pending | undefined {
    return this.#pending.current;
  }

  /** A new session with the same schema. */
  use(session: DeviceSession): void {
    this.#lastSession = session;
    this.abilities = abilitiesOf(session);
    this.outage = undefined;
    this.sampler.resume(session);
    for (const watcher of this.#watchers) watcher.onOutage?.();
  }

  /** The session is over, or another attempt at one has failed. */
  lose(error: unknown): void {
    const isKnown = this.outage !== undefined;
    const isNamed = error instanceof RestconfError && error.status === 503;
    this.outage = isNamed ? error : unreachableError(this.#options.name, messageOf(error));
    if (isKnown) return;
    void this.#edits.take(() => this.#losePending());
    this.sampler.suspend(this.outage);
    for (const watcher of this.#watchers) watcher.onOutage?.();
  }

  hearEvent(event: Notification): void {
    for (const watcher of this.#watchers) watcher.onEvent?.(event);
  }

  hearConfigChange(): void {
    this.sampler.hearConfigChange();
  }

  async read({ datastore, path, filter, isCombined }: ReadRequest): Promise<BranchNode> {
    const scope = filter === undefined ? [path] : scopeOfFilter(filter);
    const combined = isCombined ? this.#session.readCombined?.(scope) : undefined;
    return (await (combined ?? this.#session.read(datastore, scope))).root;
  }

  async edit(request: EditRequest): Promise<Transition> {
    const paths = [...pathsOfEdits(request.edits), ...(request.alsoReads ?? [])];
    return this.#inTurn(() => {
      this.#pending.requireAdmitted(request);
      return request.isDryRun ? this.#rehearse(request, paths) : this.#write(request, scopeOf(paths));
    });
  }

  /** Keeps or undoes the write that waits to be confirmed, unless `check`, which is told its author, throws. */
  async endPending(how: 'complete' | 'cancel', caller: Caller, check?: (author: string) => void): Promise<void> {
    await this.#inTurn(async () => {
      if (this.pending === undefined) {
        const message = 'No commit waits to be confirmed. If its time ran out, it has been undone.';
        throw new RestconfError('data-missing', message);
      }
      check?.(this.pending.user);
      try {
        await this.#session.endPending?.(how);
      } catch (error) {
        // A device that answers with a refusal has nothing pending, as after it has restarted.
        if (error instanceof RestconfError && error.status <= 500) this.#pending.end();
        if (isUnknownOutcome(error)) await this.#recordEnd({ caller, confirmEvent: how, isOutcomeUnknown: true });
        throw error;
      }
      await this.#recordEnd({ caller, confirmEvent: how });
    });
  }

  async invoke(request: InvokeRequest): Promise<BranchNode> {
    return this.#session.invoke(request);
  }

  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#edits.take(() => this.#losePending());
    this.sampler.close();
  }

  get #session(): DeviceSession {
    if (this.outage !== undefined) throw this.outage;
    return this.#lastSession;
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#isClosed) throw stoppingError();
    if (this.#edits.count < MOST_EDITS_WAITING) return this.#edits.take(task);
    const message = `Too many edits wait for the device ${quote(this.#options.name)}. Try again later.`;
    throw new RestconfError('operation-failed', message, { status: 503 });
  }

  /** A device undoes the unconfirmed commit of a session that ends (RFC 6241 §8.4.1). */
  async #losePending(): Promise<void> {
    if (this.pending !== undefined) await this.#recordEnd({ caller: undefined, confirmEvent: 'cancel' });
  }

  #recordEnd(end: Omit<DeviceCommit, 'changes'>): Promise<void> {
    this.#pending.end();
    this.hearConfigChange();
    return this.#options.record({ ...end, changes: [] });
  }

  #rehearse(request: EditRequest, paths: Scope): Promise<Transition> {
    const scope = scopeOf(paths);
    const plan = (before: BranchNode): Transition => this.#plan(request, before, scope);
    return (
      this.#session.rehearse?.({ caller: request.caller, scope, plan }) ?? rehearseEdits(this.#session, request, paths)
    );
  }

  #plan({ edits, guard, precondition, review }: EditRequest, before: BranchNode, scope: Scope): Transition {
    if (guard !== undefined) atOnce(guard.judgingEdits(before));
    precondition?.(before);
    const planned = { ...(this.#lastSession.foresee?.(before, edits) ?? foreseeAsYang(before, edits)), scope };
    if (guard !== undefined) atOnce(guard.judgingChanges(planned.changes));
    review?.(planned);
    return planned;
  }

  /** The device is the judge of constraints, since only it sees all its data. */
  async #write(request: EditRequest, scope: Scope): Promise<Transition> {
    const { caller, comment, confirmWithinMs } = request;
    let planned: Transition | undefined;
    const plan = (before: BranchNode): Transition => {
      planned = this.#plan(request, before, scope);
      return planned;
    };
    try {
      const transition = await this.#session.write({ caller, scope, plan, confirmWithinMs });
      if (transition.changes.length > 0) await this.#announce(request, transition);
      return transition;
    } catch (error) {
      if (!isUnknownOutcome(error)) throw error;
      this.hearConfigChange();
      await this.#options.record({ caller, comment, changes: planned?.changes ?? [], isOutcomeUnknown: true });
      throw error;
    }
  }

  async #announce({ caller, comment, confirmWithinMs }: EditRequest, transition: Transition): Promise<void> {
    const { clock, record } = this.#options;
    const { changes } = transition;
    const onTimeout = (): void => void this.#recordEnd({ caller: undefined, confirmEvent: 'timeout' });
    const confirmEvent =
      confirmWithinMs === undefined ? undefined : this.#pending.start(caller.user, confirmWithinMs, onTimeout);
    await record({ caller, changes, comment, confirmEvent });
    for (const watcher of this.#watchers) watcher.onChange?.('running', transition);
    if (this.#lastSession.traits.announcesChanges) return;
    this.hearEvent(configChangeEvent(this.schema, changes.map(withoutSecretKeys), caller, clock.now()));
    this.hearConfigChange();
  }
}

function foreseeAsYang(before: BranchNode, edits: readonly Edit[]): Transition {
  const after = edits.reduce(applyEdit, before);
  return { before, after, changes: narrowChanges(diff(before, after)) };
}

function abilitiesOf({ traits }: DeviceSession): Abilities {
  return { edit: traits.canWrite, onChange: true, confirm: traits.canConfirm };
}

/** An event tells a move as a merge, and a move has no value. */
function withoutSecretKeys(change: Edit): Edit {
  const depth = change.path.findIndex(hasSecretKey);
  return depth === -1 ? change : { operation: 'move', path: change.path.slice(0, depth), position: { where: 'first' } };
}
