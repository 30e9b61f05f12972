import type { Change, Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import type { Transition } from '../../mount/datastore-adapter.js';
import type { Notification } from '../../mount/notification.js';
import type { Schema } from '../../yang/schema.js';
import type { Reading, Scope } from '../device/device-session.js';

/** Dotted, with no leading dot. Each number is from 0 to 4294967295. */
export type Oid = string;

/** A value as it is on the wire (RFC 3416 §3). BITS is `octets`, and Unsigned32 is `gauge32`. */
export type SnmpValue =
  | { readonly type: 'integer' | 'counter32' | 'gauge32' | 'timeticks'; readonly value: number }
  | { readonly type: 'counter64'; readonly value: bigint }
  | { readonly type: 'octets' | 'ip-address' | 'opaque'; readonly value: Uint8Array }
  | { readonly type: 'oid'; readonly value: Oid };

export interface Binding {
  readonly oid: Oid;
  readonly value: SnmpValue;
}

/** What to ask of an agent. */
export interface Fetch {
  /** Instances. Some may not exist. */
  readonly get: readonly Oid[];
  /** Columns, or parts of them. All that lies below each is wanted. */
  readonly walk: readonly Oid[];
}

/** An agent, for the length of one read. */
export interface BindingSource {
  /** What does not exist is absent from the result. */
  fetch(what: Fetch): Promise<readonly Binding[]>;
  /** The instances that the agent has failed to give so far, and the columns that it has not given to their end. */
  readonly missed: ReadonlySet<Oid>;
  /** The error with which to end the read. */
  refuse(reason: string): Error;
}

/** A set of MIBs as YANG, with the way between the two. It sends nothing, and devices with the same MIBs share one. */
export interface MibMapping {
  readonly schema: Schema;
  readonly warnings: readonly string[];
  /** Gets what a scope needs, in one round or a few. */
  read(scope: Scope, configOnly: boolean, source: BindingSource): Promise<Reading>;
  /** As `DeviceSession.foresee`. */
  foresee(before: BranchNode, edits: readonly Edit[]): Transition;
  /** The bindings of one SET. Throws a `RestconfError` for a change that the MIB does not allow. */
  bindingsFor(changes: readonly Change[]): Binding[];
  /** The RFC 7951 instance-identifier of an instance, for an error. */
  pathOf(oid: Oid): string | undefined;
  /** For a trap or an inform in SNMPv2's form, without the bindings of sysUpTime and snmpTrapOID. It never throws. */
  notificationOf(trap: Trap, eventTime: string): Notification;
}

export interface Trap {
  readonly trapOid: Oid;
  /** In hundredths of a second. */
  readonly uptime: number | undefined;
  readonly bindings: readonly Binding[];
}
