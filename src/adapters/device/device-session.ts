import type { Logger } from 'pino';
import type { Clock } from '../../clock.js';
import type { Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import type { Caller, Datastore, InvokeRequest, Transition } from '../../mount/datastore-adapter.js';
import type { Notification } from '../../mount/notification.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { SchemaSources } from '../../yang/load-schema.js';
import type { Schema } from '../../yang/schema.js';

// What a protocol has to give. Queueing, planning, polling, history and reconnecting are the same for all, and lie above.

/** The way to one device. It lasts for as long as the device's settings stay as they are. */
export interface DeviceLink {
  /** One attempt, which gives up when the signal aborts. */
  connect(signal: AbortSignal): Promise<DeviceSession>;
}

export interface LinkContext {
  /** The device's name. */
  readonly name: string;
  readonly clock: Clock;
  readonly logger: Logger;
  /** For one exchange with the device. */
  readonly timeoutMs: number;
  /** For all that one read or operation brings. */
  readonly mostReplyBytes: number;
  /** Adds the modules that every mount has. The same modules give the same object, for all devices. */
  readonly compile: (modules: Omit<SchemaSources, 'builtIn'>) => Schema;
}

/**
 * A device while it can be reached. Each method settles within a bounded time, and rejects with a `RestconfError` that
 * holds no secret. A fault of the device or of the way to it is one of device-errors.ts.
 */
export interface DeviceSession {
  readonly schema: Schema;
  readonly traits: DeviceTraits;
  /** What the operator should know, such as a module that was left out. */
  readonly warnings: readonly string[];

  /** Called once, straight after `connect`. */
  listen(listener: SessionListener): void;

  /** It fetches as little beyond the scope as the protocol allows. Any number may be asked for at once. */
  read(datastore: Datastore, scope: Scope): Promise<Reading>;

  /** The running configuration with the state, for a device whose operational datastore may hold other configuration. */
  readCombined?(scope: Scope): Promise<Reading>;

  /** What edits do, where the protocol does not mean by them what YANG does. It throws to refuse them. */
  foresee?(before: BranchNode, edits: readonly Edit[]): Transition;

  /** For a protocol with checks of its own: all that `write` does, short of changing the device. */
  rehearse?(transaction: DeviceTransaction): Promise<Transition>;

  /** Called for one transaction at a time. It gives what `plan` gave, once the device has all of it, or else none. */
  write(transaction: DeviceTransaction): Promise<Transition>;

  /** Keeps or undoes a write that waits to be confirmed. It is there if `traits.canConfirm` is true. */
  endPending?(how: 'complete' | 'cancel'): Promise<void>;

  invoke(request: InvokeRequest): Promise<BranchNode>;

  /** Has the device push a scope. The result stops that, or is undefined if the device will not, and is to be polled. */
  push?(request: PushRequest, listener: PushListener): Promise<(() => void) | undefined>;

  /** Never rejects. The listeners hear no more. */
  close(): Promise<void>;
}

export interface DeviceTraits {
  readonly canWrite: boolean;
  readonly canConfirm: boolean;
  /** Whether `onConfigChange` tells of every change to the configuration, so that it need not be polled. */
  readonly announcesChanges: boolean;
  readonly shortestPeriodMs: number;
}

/**
 * Subtrees, none within another. The empty path is all. A step without a key, at any depth, stands for every entry. What
 * is read holds them with their ancestors, and those ancestors' keys.
 */
export type Scope = readonly InstancePath[];

export interface Reading {
  readonly root: BranchNode;
  /** True if values were left out that could not be understood, or that the device would not give. */
  readonly isIncomplete: boolean;
  /** True if whole entries may be missing, as after a walk that the device broke off. It is then incomplete too. */
  readonly isCutShort?: boolean;
}

export interface DeviceTransaction {
  readonly caller: Caller;
  /** What `plan` needs to see. */
  readonly scope: Scope;
  /**
   * To be called with the running configuration in the scope, read under whatever lock the device has. It throws to refuse
   * the transaction. With no changes, there is nothing to send.
   */
  plan(before: BranchNode): Transition;
  readonly confirmWithinMs?: number | undefined;
}

/** None of these may throw. */
export interface SessionListener {
  onEvent(event: Notification): void;
  /** The running configuration may have changed, by anyone's doing. */
  onConfigChange(): void;
  /** The session's `warnings` have changed. */
  onWarnings?(): void;
  /** The session is over, or its schema is out of date. It is called at most once, and `close` follows. */
  onLost(error: unknown): void;
}

export interface PushRequest {
  readonly datastore: Datastore;
  readonly scope: Scope;
  /** Undefined for on-change. */
  readonly periodMs: number | undefined;
}

/** Neither may throw. */
export interface PushListener {
  /** The whole scope: at the start, and then after each period or change. */
  onReading(reading: Reading): void;
  /** The device has stopped pushing, though the session goes on. */
  onEnd(): void;
}
