import type { XmlElement } from '../../data/document.js';
import { messageOf } from '../../errors.js';
import type { Channels } from './channels.js';
import { EVENTS_NAMESPACE } from './meaning-of-event.js';
import { hasCapability } from './rpc/capabilities.js';
import type { RpcClient } from './rpc/rpc-client.js';
import { listModules } from './schema/list-modules.js';

const CREATE_SUBSCRIPTION = '<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"/>';

export interface EventSubscription {
  /** The session that carries it. Undefined if there is none. */
  readonly client?: RpcClient;
  /** Whether it carries netconf-config-change. */
  readonly announcesChanges?: boolean;
  readonly warning?: string;
}

/** RFC 5277: the stream NETCONF. Without :interleave, a session that has subscribed takes no more requests (§6). */
export async function subscribeToEvents(
  main: RpcClient,
  channels: Channels,
  listener: (notification: XmlElement) => void,
): Promise<EventSubscription> {
  if (!hasCapability(main.capabilities, 'notification:1.0')) return {};
  let client = main;
  try {
    if (!hasCapability(main.capabilities, 'interleave:1.0')) client = await channels.open();
    client.onNotification(listener);
    await client.rpc(CREATE_SUBSCRIPTION);
    return { client, announcesChanges: await hasBaseEvents(main) };
  } catch (error) {
    if (client !== main) channels.drop(client);
    return { warning: `The device's events are not heard, and its changes are polled for. ${messageOf(error)}` };
  }
}

/** The schema cannot tell, since every mount has this module. A device may name it in its YANG library alone. */
async function hasBaseEvents(client: RpcClient): Promise<boolean> {
  if (client.capabilities.some((uri) => uri.startsWith(EVENTS_NAMESPACE))) return true;
  const { modules } = await listModules(client);
  return modules.some(({ name, isImplemented }) => name === 'ietf-netconf-notifications' && isImplemented);
}
