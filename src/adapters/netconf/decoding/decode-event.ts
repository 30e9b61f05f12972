import { formatTime, parseTime } from '../../../clock.js';
import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { type BranchNode, branchNode, type DataNode, isKey, keyOf, listNode } from '../../../data/node.js';
import type { Notification } from '../../../mount/notification.js';
import type { BranchSchema, MessageSchema, Schema } from '../../../yang/schema.js';
import { childText } from './child-elements.js';
import { decodeConfigChange } from './decode-config-change.js';
import { TolerantDecoder } from './tolerant-decoder.js';

/** RFC 6470. It is the one module of the gateway's whose events a device may send. */
const BASE_EVENTS = 'ietf-netconf-notifications';
/** That of RFC 5277's replayComplete and notificationComplete, and that of an early draft of RFC 8639. */
const SUBSCRIPTION_NAMESPACES = [
  'urn:ietf:params:xml:ns:netmod:notification',
  'urn:ietf:params:xml:ns:netconf:notification:1.0',
  'urn:ietf:params:xml:ns:yang:ietf-event-notifications',
];
const TIME = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,12})?(Z|[+-]\d\d:\d\d)$/;

/**
 * Undefined for what the schema lacks, and for what is about the gateway's own subscription to the device. `now` stands
 * in for an `eventTime` that cannot be read.
 */
export function decodeEvent(notification: XmlElement, schema: Schema, now = Date.now()): Notification | undefined {
  const time = childText(notification, 'eventTime')?.toUpperCase() ?? '';
  const eventTime = TIME.test(time) && !Number.isNaN(parseTime(time)) ? time : formatTime(now);
  const decoder = new TolerantDecoder(schema);

  function isHeard({ module }: MessageSchema): boolean {
    if (schema.reserved?.has(module.name)) return module.name === BASE_EVENTS;
    return !SUBSCRIPTION_NAMESPACES.includes(module.namespace);
  }

  function messageOf(parent: BranchSchema, { name, namespace }: XmlElement): MessageSchema | undefined {
    return parent.notifications.find((one) => one.name === name && one.module.namespace === namespace && isHeard(one));
  }

  /** RFC 7950 §7.16.2: a nested one comes within its ancestors, of which only the keys are kept. */
  function wayDown(parent: BranchSchema, element: XmlElement): DataNode | undefined {
    const message = messageOf(parent, element);
    if (message !== undefined) return decoder.branch(message, [element]);
    const child = decoder.find(parent, element);
    if (child?.kind !== 'container' && child?.kind !== 'list') return undefined;
    const ancestor = around(child, element);
    if (ancestor === undefined || child.kind === 'container') return ancestor;
    return child.keys.length > 0 && keyOf(ancestor) === undefined ? undefined : listNode(child, [ancestor]);
  }

  function around(branch: BranchSchema, element: XmlElement): BranchNode | undefined {
    const elements = element.content.filter(isElement);
    for (const inner of elements) {
      const node = wayDown(branch, inner);
      if (node === undefined) continue;
      const content = elements.filter((one) => isKey(decoder.find(branch, one) ?? branch));
      return branchNode(branch, [...decoder.branch(branch, [{ ...element, content }]).children, node]);
    }
    return undefined;
  }

  for (const element of notification.content.filter(isElement)) {
    const message = messageOf(schema.root, element);
    if (message?.name === 'netconf-config-change' && message.module.name === BASE_EVENTS) {
      return decodeConfigChange(element, message, eventTime, schema);
    }
  }
  const root = around(schema.root, notification);
  return root && { eventTime, root };
}
