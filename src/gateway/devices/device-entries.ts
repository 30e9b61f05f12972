import type { BranchNode } from '../../data/node.js';
import { branchField, entryField, listField, numberField, textField } from '../../data/read-fields.js';

export const DEVICES = 'yangway:devices';

export type Protocol = 'netconf' | 'snmp';

/** Where a device's secrets are sent. They are kept only for as long as this stays the same. */
export interface DeviceAddress {
  readonly protocol: Protocol;
  readonly host: string;
  readonly port: number;
  readonly callsHome: boolean;
}

const USUAL_PORTS = { netconf: 830, snmp: 161 };

/** By name. */
export function deviceEntries(root: BranchNode): Map<string, BranchNode> {
  const entries = listField(branchField(root, DEVICES), 'device');
  return new Map(entries.map((entry) => [textField(entry, 'name') ?? '', entry]));
}

export function deviceEntry(root: BranchNode, name: string): BranchNode | undefined {
  return entryField(branchField(root, DEVICES), 'device', name);
}

export function addressOf(entry: BranchNode): DeviceAddress {
  const protocol = branchField(entry, 'netconf') === undefined ? 'snmp' : 'netconf';
  const container = branchField(entry, protocol);
  return {
    protocol,
    host: textField(container, 'host') ?? '',
    port: numberField(container, 'port') ?? USUAL_PORTS[protocol],
    callsHome: textField(container, 'call-home') === 'true',
  };
}
