import type { FeedMessage } from '../../subscriptions/event-feed.js';
import { frameEvent } from './frame-event.js';

export interface WholeMessage extends FeedMessage {
  readonly text: string | undefined;
}

export function isWhole(message: FeedMessage): message is WholeMessage {
  return typeof message.text !== 'object';
}

/** Readers of one stream mostly take the same messages, one reader after the other. It holds one write's worth. */
let last: { readonly messages: readonly WholeMessage[]; readonly bytes: Buffer } | undefined;

/** The events of these messages. The bytes may be shared, so they must not be changed. */
export function frameEvents(messages: readonly WholeMessage[]): Buffer {
  if (last === undefined || !areSame(last.messages, messages)) {
    last = { messages, bytes: Buffer.from(messages.map(({ text, id }) => frameEvent(text, id)).join('')) };
  }
  return last.bytes;
}

function areSame(some: readonly WholeMessage[], others: readonly WholeMessage[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ text, id }, index) => text === others[index]?.text && id === others[index]?.id)
  );
}
