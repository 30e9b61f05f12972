import type { MessageSchema, OperationSchema, SchemaNode } from '../../yang/schema.js';
import type { Caller } from '../datastore-adapter.js';

/** RFC 8341 §3.2.2 */
export type Access = 'create' | 'read' | 'update' | 'delete' | 'exec';

/** Says who may do what on one mount. The mount enforces it. */
export interface AccessPolicy {
  /** The same object for callers who are judged alike, for as long as the rules stay as they are. */
  rightsOf(caller: Pick<Caller, 'user' | 'groups'>): Rights;
  /** Calls the listener whenever anyone's rights may have changed, until the result is called. */
  watch(listener: () => void): () => void;
  countDenial(kind: 'operation' | 'write' | 'notification'): void;
}

export interface Rights {
  readonly isUnrestricted: boolean;
  /** False if the caller is not to learn that the mount exists. */
  readonly reachesMount: boolean;
  readonly atRoot: Permit;
  /** For an RPC. An action is judged as a node. */
  canRun(rpc: OperationSchema): boolean;
  /** For a top-level notification. A nested one is judged as a node. */
  canReceive(notification: MessageSchema): boolean;
}

/** What is allowed at one node. */
export interface Permit {
  /** `key` names an entry, as in a path. */
  enter(child: SchemaNode, key?: string): Permit;
  /** The entries of a list that are not judged as `enter(list)` is. Undefined if the rules name some by part of a key. */
  keysSingledOut(list: SchemaNode): readonly string[] | undefined;
  allows(access: Access): boolean;
  /** True only if it is allowed for this node and for all that could be below it. */
  allowsThroughout(access: Access): boolean;
}
