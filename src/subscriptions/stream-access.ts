import type { Caller } from '../mount/datastore-adapter.js';
import type { Mount } from '../mount/mount.js';
import { canRead } from '../mount/rights/readable.js';
import { type EventStream, NETCONF_STREAM } from '../mount/streams/event-stream.js';
import { requireChild } from '../yang/find-child.js';
import type { BranchSchema } from '../yang/schema.js';
import { SN } from './names.js';
import type { StreamTarget } from './terms/terms.js';

/**
 * RFC 8639 §2.1. NETCONF is open to all, as RFC 8341 has it, and any other stream to those who may read its entry in
 * /streams. Each event is then judged by itself.
 */
export function mayUseStream({ schema, policy }: Mount, caller: Caller, name: string): boolean {
  if (name === NETCONF_STREAM) return true;
  const streams = requireChild(schema.root, SN, 'streams');
  // The built-in module and the published one both make it a container.
  const list = requireChild(streams as BranchSchema, SN, 'stream');
  return canRead(policy.rightsOf(caller), [{ schema: streams }, { schema: list, key: name }]);
}

export function streamsOpenTo(caller: Caller, mount: Mount): EventStream[] {
  return [...mount.streams.values()].filter(({ name }) => mayUseStream(mount, caller, name));
}

/** False once the stream, the log that it had, or the right to use it has gone. */
export function isStillOpen({ stream, log }: StreamTarget, caller: Caller, mount: Mount): boolean {
  const isThere = mount.streams.get(stream.name) === stream && (log === undefined || log === stream.log);
  return isThere && mayUseStream(mount, caller, stream.name);
}
