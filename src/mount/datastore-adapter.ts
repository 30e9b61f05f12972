import type { Change, Edit } from '../data/edit.js';
import type { Filter } from '../data/filters/filter.js';
import type { BranchNode } from '../data/node.js';
import type { Guard } from '../data/plan-edits.js';
import type { InstancePath } from '../yang/instance-path.js';
import type { OperationSchema, Schema } from '../yang/schema.js';
import type { Notification } from './notification.js';
import type { Sampler } from './sampler.js';
import type { LoggedCommit } from './streams/commit-source.js';

/** A source of data. The code above it never asks which kind it has: see test/adapters/adapter-contract.ts. */
export interface DatastoreAdapter {
  readonly schema: Schema;
  readonly abilities: Abilities;
  /** Where there is one, subscriptions get their data from it, and not from `watch`. */
  readonly sampler?: Sampler;
  /** Why the source cannot be reached just now, and its events are being lost. */
  readonly outage?: Error | undefined;

  /** A root that holds at least what was asked for. It never shows half a commit, nor one that is not yet durable. */
  read(request: ReadRequest): Promise<BranchNode>;

  /** Applies all the edits to the running datastore, or none. By the time it resolves, every watcher has been told. */
  edit(request: EditRequest): Promise<Transition>;

  /** Runs an RPC or an action, and gives its output, which may be empty. */
  invoke(request: InvokeRequest): Promise<BranchNode>;

  /** Reports changes and events in order, until the result is called. */
  watch(watcher: Watcher): () => void;

  /** Finishes the edits that are under way, and refuses any more. */
  close(): Promise<void>;
}

export interface Abilities {
  readonly edit: boolean;
  /** Whether subscribers can learn of changes to the data. */
  readonly onChange: boolean;
  /** Whether an edit can be made to undo itself. */
  readonly confirm: boolean;
}

/** RFC 8342. Nothing here transforms configuration, so `intended` is `running`. */
export type Datastore = 'running' | 'operational';

/** On whose behalf something is done. */
export interface Caller {
  readonly user: string;
  readonly address: string;
  /** The RESTCONF root as this caller reaches it, such as `https://localhost:8443/restconf`. */
  readonly rootUrl: string;
  /** The groups that the login gave, besides those that NACM lists. */
  readonly groups?: readonly string[] | undefined;
  /**
   * Calls the listener, later and at most once, when the credentials cease to hold, or soon if they have already. The
   * result cancels that.
   */
  readonly whenRevoked?: ((listener: () => void) => () => void) | undefined;
  readonly trace?: Trace | undefined;
}

/** Where a request came from, in the terms of W3C Trace Context. */
export interface Trace {
  readonly traceparent?: string | undefined;
  readonly tracestate?: string | undefined;
  readonly clientId?: string | undefined;
}

export interface ReadRequest {
  readonly caller: Caller;
  readonly datastore: Datastore;
  readonly path: InstancePath;
  /** What the caller will apply to the result, so that an adapter need not fetch the rest. */
  readonly filter?: Filter | undefined;
  /**
   * With `operational`: the configuration is to be that of `running`, in use or not (RFC 8040 §3.3.1). It matters only
   * where the two can differ.
   */
  readonly isCombined?: boolean | undefined;
}

export interface EditRequest {
  readonly caller: Caller;
  readonly edits: readonly Edit[];
  /** What `precondition` looks at, besides the edits' targets and whether their parents exist. */
  readonly alsoReads?: readonly InstancePath[] | undefined;
  /** The caller's rights, which the adapter must have judge the edits within the transaction. */
  readonly guard?: Guard | undefined;
  /** Sees the data that the edits would apply to, within the transaction, and throws to refuse them. */
  readonly precondition?: ((root: BranchNode) => void) | undefined;
  /** Sees what the edits themselves change, before `when` removes anything or constraints are checked. It may throw too. */
  readonly review?: ((transition: Transition) => void) | undefined;
  /** Checks all, and gives the transition, but changes nothing. */
  readonly isDryRun?: boolean | undefined;
  /** Undoes the edit unless it is confirmed within this time. */
  readonly confirmWithinMs?: number | undefined;
  readonly comment?: string | undefined;
}

export interface InvokeRequest {
  readonly caller: Caller;
  readonly operation: OperationSchema;
  /** The node that an action belongs to; empty for an RPC. */
  readonly path: InstancePath;
  readonly input: BranchNode;
}

export interface Transition {
  readonly before: BranchNode;
  readonly after: BranchNode;
  readonly changes: readonly Change[];
  /** The subtrees that the two roots hold, if they are not the whole datastore. */
  readonly scope?: readonly InstancePath[];
}

/** None of these may throw. */
export interface Watcher {
  onChange?(datastore: Datastore, transition: Transition): void;
  onEvent?(notification: Notification): void;
  /** An outage has begun or ended. */
  onOutage?(): void;
  /** From an adapter with a `CommitSource`, after the commit's changes. Its events do not come to `onEvent`. */
  onCommit?(commit: LoggedCommit): void;
}
