import type { Channels } from './channels.js';
import type { NetconfClient } from './netconf-client.js';
import { listModules } from './schema/list-modules.js';

/**
 * The session for YANG-Push, or undefined if there can be none. One with an RFC 5277 subscription can have no other
 * (RFC 8640 §3), so a second is then opened.
 */
export async function pushSessionOf(
  main: NetconfClient,
  carriesEvents: boolean,
  channels: Channels,
): Promise<NetconfClient | undefined> {
  if (!carriesEvents) return main;
  const { modules } = await listModules(main);
  if (!modules.some(({ name, isImplemented }) => name === 'ietf-yang-push' && isImplemented)) return undefined;
  return channels.open().catch(() => undefined);
}
