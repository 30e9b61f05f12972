import { encodeNodes } from '../../data/codecs/encode-nodes.js';
import type { Encoding } from '../../data/document.js';
import type { Notification } from '../../mount/notification.js';
import type { Schema } from '../../yang/schema.js';
import { LongText, MOST_BYTES_KEPT } from './long-text.js';
import type { Message } from './message.js';

const LONGEST_WHOLE_TEXT = 256 * 1024;

/** A notification is encoded once for all its readers. An entry lasts as long as the notification itself. */
const encoded: Readonly<Record<Encoding, WeakMap<Notification, Message>>> = { json: new WeakMap(), xml: new WeakMap() };

/** RFC 8040 §6.4 */
export function encodeNotification(schema: Schema, notification: Notification, encoding: Encoding): Message {
  let message = encoded[encoding].get(notification);
  if (message === undefined) {
    message = measure(() => piecesOf(schema, notification, encoding));
    encoded[encoding].set(notification, message);
  }
  return message;
}

function piecesOf(schema: Schema, { root, eventTime }: Notification, encoding: Encoding): Iterable<string> {
  const wrapper = {
    module: 'ietf-restconf',
    name: 'notification',
    namespace: 'urn:ietf:params:xml:ns:netconf:notification:1.0',
    leaves: [['eventTime', eventTime]],
  } as const;
  return encodeNodes(root.children, encoding, { schema, wrapper });
}

function measure(encode: () => Iterable<string>): Message {
  const pieces: string[] = [];
  let bytes = 0;
  for (const piece of encode()) {
    bytes += Buffer.byteLength(piece);
    if (bytes <= MOST_BYTES_KEPT) pieces.push(piece);
  }
  if (bytes <= LONGEST_WHOLE_TEXT) return { text: pieces.join(''), bytes };
  const text = new LongText(encode);
  if (bytes <= MOST_BYTES_KEPT) text.keep(pieces, bytes);
  return { text, bytes };
}
