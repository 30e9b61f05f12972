import type { Call, Methods } from '../call.js';
import type { RestconfResponse } from '../exchange.js';
import { eventsReply, requireDscp, STREAM_HEAD } from '../reply/events-reply.js';
import { requireAcceptedType } from '../request/media-types.js';

/** RFC 8650 §3.4 */
export function subscriptionResource(token: string): Methods {
  async function run(call: Call): Promise<RestconfResponse> {
    const { request, caller, subscriptions } = call;
    const { seat } = subscriptions.atUri(token, caller);
    requireAcceptedType(request.headers, [STREAM_HEAD.headers['content-type']]);
    if (request.method === 'HEAD') return STREAM_HEAD;
    await seat.dropIfDead();
    const subscription = subscriptions.atUri(token, caller);
    seat.requireFree();
    requireDscp(request, subscription.terms);
    return eventsReply(call, subscription);
  }
  return { GET: { run } };
}
