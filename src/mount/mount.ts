import { canHoldData } from '../data/apply-edit.js';
import { buildBranch, type Fields } from '../data/build-branch.js';
import { diff } from '../data/diff.js';
import type { Encoding } from '../data/document.js';
import type { Change, Edit } from '../data/edit.js';
import { narrowChanges } from '../data/narrow-changes.js';
import { type BranchNode, branchNode, childNode, type DataNode } from '../data/node.js';
import { treeWith } from '../data/tree-with.js';
import { validateMessage } from '../data/validation/validate-message.js';
import { RestconfError } from '../errors.js';
import { qualifiedName, requireChild } from '../yang/find-child.js';
import { requireOperation } from '../yang/require-operation.js';
import type { ContainerSchema, OperationSchema, Schema } from '../yang/schema.js';
import { splitName } from '../yang/syntax/statement.js';
import { formatInstanceIdentifier } from '../yang/values/instance-identifier.js';
import { AddedState } from './added-state.js';
import type {
  Caller,
  Datastore,
  DatastoreAdapter,
  EditRequest,
  InvokeRequest,
  ReadRequest,
  Transition,
} from './datastore-adapter.js';
import type { Notification } from './notification.js';
import { guardEdit } from './rights/guard-edit.js';
import { canRead, permitAt, readableAt } from './rights/readable.js';
import { readableEvent } from './rights/readable-event.js';
import { ReadableView } from './rights/readable-view.js';
import type { AccessPolicy, Rights } from './rights/rights.js';
import type { EventStream } from './streams/event-stream.js';

const NAMED_FILTERS = ['ietf-subscribed-notifications', 'filters'] as const;

export interface Invocation extends InvokeRequest {
  /** That of the request. */
  readonly encoding: Encoding;
}

interface ValidInvocation extends Invocation {
  /** What the input was validated against. It is whole, whatever the caller may read. */
  readonly datastore: BranchNode;
}

/** Gets input that is valid, from a caller who may run the operation, and gives the output, which may be empty. */
export type OperationHandler<Output = Fields> = (invocation: ValidInvocation) => Promise<Output> | Output;

/** Gives the children of a container, as they are at the moment of a read. */
export type StateProvider = (caller: Caller) => Fields | Promise<Fields>;

/**
 * One RESTCONF server: an adapter, its event streams, and the state and operations that the gateway adds to it. All
 * that a caller reads, writes, runs or hears passes through here, where the access rules are enforced.
 */
export class Mount {
  readonly schema: Schema;
  readonly adapter: DatastoreAdapter;
  readonly policy: AccessPolicy;
  readonly streams: ReadonlyMap<string, EventStream>;
  readonly addedState = new AddedState();
  readonly #provided = new Set<ContainerSchema>();
  readonly #handlers = new Map<OperationSchema, OperationHandler<BranchNode>>();
  readonly #ownRpcs = new Set<OperationSchema>();
  readonly #strippedRoots = new WeakMap<BranchNode, BranchNode>();
  readonly #checks: ((transition: Transition) => void)[] = [];
  readonly #views = new WeakMap<Rights, Record<Datastore, ReadableView>>();

  /** It lasts as long as the adapter. */
  constructor(adapter: DatastoreAdapter, policy: AccessPolicy, streams: ReadonlyMap<string, EventStream>) {
    this.schema = adapter.schema;
    this.adapter = adapter;
    this.policy = policy;
    this.streams = streams;
  }

  /** Makes the gateway, not the adapter, the only source of a top-level container, given as `module:name`. */
  provide(name: string, provider: StateProvider): void {
    this.#provided.add(this.addState(name, provider, true));
  }

  /** Adds state to what the adapter has in a top-level container. */
  addState(name: string, provider: StateProvider, isWhole?: boolean): ContainerSchema {
    const container = requireChild(this.schema.root, ...splitName(name));
    if (container.kind !== 'container') throw new TypeError(`"${name}" is not a container`);
    this.addedState.add(
      container,
      async (_path, { caller }) => buildBranch(this.schema, container, await provider(caller)),
      isWhole,
    );
    return container;
  }

  /** Makes the gateway, not the adapter, run one of its own RPCs, given as `module:name`. */
  handle(name: string, handler: OperationHandler): void {
    const rpc = requireOperation(this.schema, name);
    this.#ownRpcs.add(rpc);
    this.handleOperation(rpc, async (invocation) => buildBranch(this.schema, rpc.output, await handler(invocation)));
  }

  handleOperation(operation: OperationSchema, handler: OperationHandler<BranchNode>): void {
    if (this.#handlers.has(operation)) {
      throw new RestconfError('invalid-value', `"${qualifiedName(operation)}" has a handler already.`);
    }
    this.#handlers.set(operation, handler);
  }

  /** Adds a rule that no YANG constraint can state. It throws to refuse an edit. */
  checkEdits(check: (transition: Transition) => void): void {
    this.#checks.push(check);
  }

  /** A root with at least what was asked for, and nothing that the caller may not read. */
  async read(request: ReadRequest): Promise<BranchNode> {
    return this.readFrom(await this.#readAdapter(request), request);
  }

  /** The same, from a root that the adapter has given already. */
  async readFrom(root: BranchNode, request: ReadRequest): Promise<BranchNode> {
    const { caller, datastore } = request;
    const rights = this.policy.rightsOf(caller);
    const catchingUp = root.children.length === 0 ? undefined : this.catchUp(caller, datastore, root);
    if (catchingUp !== undefined) await catchingUp;
    const readable = root.children.length === 0 ? root : this.#view(rights, datastore, root);
    const whole = datastore === 'operational' ? await this.addedState.layOver(readable, request, rights) : readable;
    // Both steps can take their time. Newer rules may hide more, but must not uncover what an older root holds.
    const latest = this.policy.rightsOf(caller);
    return latest === rights ? whole : (readableAt(latest, [], whole) ?? branchNode(this.schema.root, []));
  }

  /** What the caller may read of one of the adapter's roots. */
  readable(caller: Caller, datastore: Datastore, root: BranchNode): BranchNode {
    return this.#view(this.policy.rightsOf(caller), datastore, root);
  }

  /** Makes `readable` quick for a root that is far from the last, while other requests go on. */
  catchUp(caller: Caller, datastore: Datastore, root: BranchNode): Promise<unknown> | undefined {
    const rights = this.policy.rightsOf(caller);
    return rights.isUnrestricted ? undefined : this.#viewsOf(rights)[datastore].catchUp(this.#withoutProvided(root));
  }

  /** The changes to the running datastore as the caller would see them, with each entry placed among those they see. */
  readableChanges(caller: Caller, { before, after, changes }: Transition): readonly Change[] {
    const rights = this.policy.rightsOf(caller);
    if (rights.isUnrestricted) return changes;
    return narrowChanges(diff(this.#view(rights, 'running', before), this.#view(rights, 'running', after)));
  }

  /** What the caller may hear of an event, if anything. */
  receivable(caller: Caller, event: Notification): Notification | undefined {
    const readable = readableEvent(this.policy.rightsOf(caller), event);
    if (readable === undefined) this.policy.countDenial('notification');
    return readable;
  }

  /** The result is whole: pass it through `readableChanges` before the caller sees them. */
  async edit(request: EditRequest): Promise<Transition> {
    const { abilities } = this.adapter;
    if (!abilities.edit)
      throw new RestconfError('operation-not-supported', 'This data can only be read.', { status: 405 });
    if (request.confirmWithinMs !== undefined && !abilities.confirm) {
      throw new RestconfError('operation-not-supported', 'An edit of this data cannot be made to undo itself.');
    }
    this.requireNotProvided(request.edits);
    const review = (transition: Transition): void => {
      for (const check of this.#checks) check(transition);
      request.review?.(transition);
    };
    return guardEdit(this.adapter, { ...request, review }, this.policy);
  }

  requireNotProvided(edits: readonly Edit[]): void {
    for (const container of this.#provided) {
      if (!edits.some((edit) => writesTo(edit, container))) continue;
      const name = qualifiedName(container);
      throw new RestconfError('invalid-value', `"${name}" is kept by the gateway, and cannot be written.`, {
        path: `/${name}`,
      });
    }
  }

  /** Throws unless the caller may run the operation (RFC 8341 §3.4.4 and §3.1.3). */
  authorize({ caller, operation, path }: Omit<InvokeRequest, 'input'>): void {
    const rights = this.policy.rightsOf(caller);
    const isAllowed =
      operation.kind === 'rpc'
        ? rights.canRun(operation)
        : canRead(rights, path) && permitAt(rights, path).enter(operation).allows('exec');
    if (isAllowed) return;
    this.policy.countDenial('operation');
    throw new RestconfError('access-denied', `You may not run "${qualifiedName(operation)}".`, { type: 'protocol' });
  }

  async invoke(invocation: Invocation): Promise<BranchNode> {
    const { caller, operation, path, input } = invocation;
    this.authorize(invocation);
    const handler = this.#handlers.get(operation);
    if (handler === undefined) return this.adapter.invoke(invocation);
    // The input of the gateway's own RPCs refers to nothing but named filters, so a device is not asked for all it has.
    const referred = this.#ownRpcs.has(operation) ? [{ schema: requireChild(this.schema.root, ...NAMED_FILTERS) }] : [];
    const datastore = await this.#readAdapter({ caller, datastore: 'operational', path: referred });
    if (
      !canHoldData(datastore, path) &&
      !canHoldData(await this.read({ caller, datastore: 'operational', path }), path)
    ) {
      throw new RestconfError('invalid-value', 'This data does not exist.', {
        status: 404,
        path: formatInstanceIdentifier(path),
      });
    }
    const inputPath = [...path, { schema: operation.input }];
    const message = treeWith(this.schema, inputPath, input);
    // To a reference in the input, what the caller cannot read is absent, as it is to a GET.
    for (const root of new Set([this.readable(caller, 'operational', datastore), datastore])) {
      validateMessage(this.schema, message, inputPath, root);
    }
    return handler({ ...invocation, datastore });
  }

  async #readAdapter(request: ReadRequest): Promise<BranchNode> {
    return this.#isProvided(request.path[0]?.schema) ? branchNode(this.schema.root, []) : this.adapter.read(request);
  }

  #isProvided(schema: DataNode['schema'] | undefined): boolean {
    return schema?.kind === 'container' && this.#provided.has(schema);
  }

  /** A device may have its own YANG library and subscriptions, which are not those of this server. */
  #withoutProvided(root: BranchNode): BranchNode {
    if (!root.children.some(({ schema }) => this.#isProvided(schema))) return root;
    const kept = root.children.filter(({ schema }) => !this.#isProvided(schema));
    const stripped = this.#strippedRoots.get(root) ?? branchNode(root.schema, kept);
    this.#strippedRoots.set(root, stripped);
    return stripped;
  }

  #view(rights: Rights, datastore: Datastore, whole: BranchNode): BranchNode {
    const root = this.#withoutProvided(whole);
    return rights.isUnrestricted ? root : this.#viewsOf(rights)[datastore].of(root);
  }

  #viewsOf(rights: Rights): Record<Datastore, ReadableView> {
    const views = this.#views.get(rights) ?? {
      running: new ReadableView(rights.atRoot),
      operational: new ReadableView(rights.atRoot),
    };
    this.#views.set(rights, views);
    return views;
  }
}

function writesTo(edit: Edit, container: ContainerSchema): boolean {
  if (edit.path.length > 0) return edit.path[0]?.schema === container;
  return 'node' in edit && edit.node.kind === 'branch' && childNode(edit.node, container) !== undefined;
}
