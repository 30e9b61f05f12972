import type { NodeOutline } from '../../../outline/node-outline.js';
import type { Mount } from '../../gateway/mount.js';
import { readOutline } from '../../gateway/read-schema.js';

/** What a server has in order to be one, and not to describe a network. */
const HOUSEKEEPING = /^(yangway|ietf-(yang-|netconf|restconf|subscribed-notifications|system-capabilities))/;

export function isHousekeeping({ module }: NodeOutline): boolean {
  return HOUSEKEEPING.test(module);
}

/** The data nodes at the top, with the housekeeping last. */
export async function readTopNodes(mount: Mount, signal: AbortSignal): Promise<NodeOutline[]> {
  const { children = [] } = await readOutline(mount, '', 1, signal);
  return children
    .filter(({ kind }) => kind !== 'notification')
    .sort((a, b) => Number(isHousekeeping(a)) - Number(isHousekeeping(b)) || a.name.localeCompare(b.name));
}
