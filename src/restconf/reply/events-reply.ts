import type { Subscription } from '../../subscriptions/subscription.js';
import { subscriptionError } from '../../subscriptions/subscription-error.js';
import type { Terms } from '../../subscriptions/terms/terms.js';
import type { Call } from '../call.js';
import type { RestconfRequest, RestconfResponse } from '../exchange.js';
import { headerOf } from '../request/header-of.js';

export const STREAM_HEAD = { status: 200, headers: { 'content-type': 'text/event-stream' } } as const;

export function eventsReply({ request, caller }: Call, subscription: Subscription): RestconfResponse {
  const lastEventId = headerOf(request.headers, 'last-event-id') || undefined;
  return { ...STREAM_HEAD, events: subscription.open(caller, lastEventId) };
}

/** RFC 8650 §4: the mark is on the connection, so all the subscriptions that it carries need the same. */
export function requireDscp({ markPackets }: RestconfRequest, { qos: { dscp = 0 } }: Terms): void {
  if (markPackets?.(dscp) ?? true) return;
  throw subscriptionError(
    'dscp-unavailable',
    `This connection cannot be marked with the DSCP ${dscp}, as long as it carries a subscription with another. ` +
      'Use one connection for each DSCP.',
  );
}
