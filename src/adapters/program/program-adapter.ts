import type { Clock } from '../../clock.js';
import { decodeDatastore } from '../../data/codecs/decode-datastore.js';
import { documentOf } from '../../data/codecs/document-of.js';
import { plainValueOf } from '../../data/codecs/plain-value-of.js';
import { configOnly } from '../../data/config-only.js';
import type { Change } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import { planEdits } from '../../data/plan-edits.js';
import { pointOf } from '../../data/point-of.js';
import { formatResourcePath } from '../../data/resource-path.js';
import { RestconfError, stoppingError } from '../../errors.js';
import { configChangeEvent } from '../../mount/config-change-event.js';
import type {
  Abilities,
  DatastoreAdapter,
  EditRequest,
  InvokeRequest,
  ReadRequest,
  Transition,
  Watcher,
} from '../../mount/datastore-adapter.js';
import { notCarriedOut } from '../../mount/not-carried-out.js';
import { Turns } from '../../turns.js';
import type { Schema } from '../../yang/schema.js';
import type { DeviceAdapterOptions } from '../device/device-adapter-options.js';
import { type HandlerRunner, placeOf } from './handler-runner.js';
import type { Adapter, PatchEdit } from './program.js';

const MOST_EDITS_WAITING = 1000;

type Recorder = DeviceAdapterOptions['record'];

/** A program's own datastore. It may change at any time, so nothing is kept: each read and each edit asks it afresh. */
export class ProgramAdapter implements DatastoreAdapter {
  readonly schema: Schema;
  readonly abilities: Abilities;
  readonly #adapter: Adapter;
  readonly #runner: HandlerRunner;
  readonly #clock: Clock;
  readonly #record: Recorder | undefined;
  readonly #watchers = new Set<Watcher>();
  readonly #edits = new Turns();
  /** Stays true past a write's time limit, until the program is really done with it. */
  #isWriting = false;
  #isClosed = false;

  constructor(schema: Schema, adapter: Adapter, runner: HandlerRunner, clock: Clock, record?: Recorder) {
    this.schema = schema;
    this.abilities = { edit: adapter.write !== undefined, onChange: false, confirm: false };
    this.#adapter = adapter;
    this.#runner = runner;
    this.#clock = clock;
    this.#record = record;
  }

  async read({ caller, datastore, path }: ReadRequest): Promise<BranchNode> {
    const root = await this.#runner.run(
      'the adapter\'s "read"',
      (signal) => this.#adapter.read({ user: caller.user, signal, ...placeOf(path) }),
      (data) => decodeDatastore(documentOf(data), { schema: this.schema }),
    );
    return datastore === 'running' ? configOnly(root) : root;
  }

  async edit(request: EditRequest): Promise<Transition> {
    if (this.#isClosed) throw stoppingError();
    if (this.#edits.count >= MOST_EDITS_WAITING) {
      throw new RestconfError('operation-failed', 'Too many edits wait for this device. Try again later.', {
        status: 503,
      });
    }
    return this.#edits.take(() => this.#transact(request));
  }

  async invoke({ operation }: InvokeRequest): Promise<BranchNode> {
    throw notCarriedOut(operation);
  }

  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#edits.done;
  }

  async #transact(request: EditRequest): Promise<Transition> {
    const { caller, isDryRun } = request;
    if (this.#isWriting) {
      const message = 'An earlier write to this device ran out of time, and has not ended. Try again later.';
      throw new RestconfError('operation-failed', message, { status: 503 });
    }
    const before = await this.read({ caller, datastore: 'running', path: [] });
    const plan = planEdits(this.schema, before, false, request);
    if (isDryRun || plan.changes.length === 0) return plan;
    const data = Object(plainValueOf(plan.after.children, this.schema));
    const edits = plan.changes.map((change) => this.#describe(change));
    const write = async (signal: AbortSignal): Promise<void> => {
      this.#isWriting = true;
      try {
        await this.#adapter.write?.({ user: caller.user, signal, data, edits });
      } finally {
        this.#isWriting = false;
      }
    };
    const commit = { caller, changes: plan.changes, comment: request.comment };
    try {
      await this.#runner.run('the adapter\'s "write"', write, () => undefined);
    } catch (error) {
      if (this.#isWriting) await this.#record?.({ ...commit, isOutcomeUnknown: true });
      throw error;
    }
    await this.#record?.(commit);
    const event = configChangeEvent(this.schema, plan.changes, caller, this.#clock.now());
    for (const watcher of this.#watchers) {
      watcher.onChange?.('running', plan);
      watcher.onEvent?.(event);
    }
    return plan;
  }

  #describe(change: Change): PatchEdit {
    const { operation, path } = change;
    const position = 'position' in change ? change.position : undefined;
    const point = pointOf(change);
    return {
      operation: operation === 'create' && position !== undefined ? 'insert' : operation,
      target: formatResourcePath(path),
      ...('node' in change && { value: Object(plainValueOf([change.node], this.schema)) }),
      ...(position && { where: position.where }),
      ...(point && { point: formatResourcePath(point) }),
    };
  }
}
