import type { MibMapping } from '../adapters/snmp/mib-mapping.js';
import type { SnmpSettings } from '../adapters/snmp/snmp-settings.js';
import type { EventStream } from '../mount/streams/event-stream.js';
import type { Schema } from '../yang/schema.js';

export type Outlet = Pick<EventStream, 'publish'>;

/** A known device. It is the same object for as long as the device is configured, and its members are always current. */
export interface Sender {
  readonly name: string;
  /** Undefined for a device of another protocol. */
  readonly snmp: Pick<SnmpSettings, 'port' | 'security'> | undefined;
  /** Its communities and passwords. */
  readonly secrets: readonly string[];
  /** Another object whenever contact with the device is lost or regained. */
  readonly contact: object;
  /** Undefined until the device has first been reached. */
  readonly site: SenderSite | undefined;
}

export interface SenderSite {
  readonly schema: Schema;
  readonly mapping: Pick<MibMapping, 'notificationOf'> | undefined;
  readonly netconf: Outlet;
  readonly syslog: Outlet;
  /** Has the device's on-change subscriptions polled now. */
  prompt(): void;
}

export type FindSenders = (address: string) => readonly Sender[];

export interface Source {
  readonly address: string;
  readonly port: number;
}

/** Those that pass a test, if that tells any apart. */
export function preferring<Item>(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  const preferred = items.length > 1 ? items.filter(test) : items;
  return preferred.length > 0 ? preferred : items;
}
