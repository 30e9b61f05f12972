import { setImmediate } from 'node:timers/promises';
import { type Clock, formatTime } from '../clock.js';
import { decodeNotification } from '../data/codecs/decode-notification.js';
import type { BranchNode } from '../data/node.js';
import { contentField, listField, textField } from '../data/read-fields.js';
import { validateMessage } from '../data/validation/validate-message.js';
import { quote, RestconfError } from '../errors.js';
import type { Mount } from '../mount/mount.js';
import type { Notification } from '../mount/notification.js';
import { NETCONF_STREAM } from '../mount/streams/event-stream.js';
import { EVENTS_IN_A_TURN } from '../mount/streams/events-in-a-turn.js';
import { SN, YP } from '../subscriptions/names.js';
import { qualifiedName } from '../yang/find-child.js';

/** A receiver must be able to trust what it hears of its subscription, on any stream (RFC 8639 §2.7). */
const OWN_MODULES = [SN, YP];
/** On NETCONF these tell of the gateway itself. A user's stream may pass on those of another server. */
const OWN_MODULES_ON_NETCONF = [...OWN_MODULES, 'ietf-netconf-notifications', 'ietf-yang-library'];

/** The `yangway:publish` RPC. `datastore` is what the events' constraints may refer to. */
export async function publishEvents(
  input: BranchNode,
  mount: Mount,
  datastore: BranchNode,
  clock: Clock,
): Promise<void> {
  const name = textField(input, 'stream') ?? NETCONF_STREAM;
  const stream = mount.streams.get(name);
  if (stream === undefined) {
    const known = [...mount.streams.keys()].join(', ');
    throw new RestconfError('invalid-value', `There is no stream ${quote(name)}. The streams are: ${known}.`);
  }
  const now = formatTime(clock.now());
  const entries = listField(input, 'event');
  const events: Notification[] = [];
  for (const [index, entry] of entries.entries()) {
    if (index > 0 && index % EVENTS_IN_A_TURN === 0) await setImmediate();
    try {
      events.push({
        eventTime: textField(entry, 'event-time') ?? now,
        root: readContent(entry, name, mount, datastore),
      });
    } catch (error) {
      if (!(error instanceof RestconfError) || entries.length === 1) throw error;
      throw new RestconfError(error.tag, `In event ${index + 1}: ${error.message}`, error.details);
    }
  }
  await stream.publish(events);
}

function readContent(entry: BranchNode, stream: string, { schema }: Mount, datastore: BranchNode): BranchNode {
  const content = contentField(entry, 'content');
  if (content === undefined || content.encoding === 'nodes') throw new TypeError('An event has no parsed content');
  const { root, path } = decodeNotification(content, { schema });
  const top = path[0]?.schema;
  if (top && (stream === NETCONF_STREAM ? OWN_MODULES_ON_NETCONF : OWN_MODULES).includes(top.module.name)) {
    throw new RestconfError('invalid-value', `Only the gateway sends "${qualifiedName(top)}" on this stream.`);
  }
  validateMessage(schema, root, path, datastore);
  return root;
}
