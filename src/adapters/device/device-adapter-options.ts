import type { Logger } from 'pino';
import type { Clock } from '../../clock.js';
import type { Change } from '../../data/edit.js';
import type { Caller } from '../../mount/datastore-adapter.js';

export interface DeviceAdapterOptions {
  readonly name: string;
  readonly clock: Clock;
  readonly logger: Logger;
  /** How often what a device does not announce is polled for changes. */
  readonly pollMs: number;
  /** Enters a write in the device's history, before its caller gets a reply. Never rejects. */
  readonly record: (commit: DeviceCommit) => Promise<void>;
}

/** A write through the gateway. */
export interface DeviceCommit {
  /** Undefined where the device acted by itself. */
  readonly caller: Caller | undefined;
  readonly changes: readonly Change[];
  readonly comment?: string | undefined;
  readonly confirmEvent?: 'start' | 'extend' | 'complete' | 'cancel' | 'timeout' | undefined;
  /** The write was sent, and not answered. */
  readonly isOutcomeUnknown?: boolean | undefined;
}
