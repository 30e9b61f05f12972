import { buildBranch } from '../../data/build-branch.js';
import { quote } from '../../errors.js';
import type { Mount } from '../../mount/mount.js';
import { EXTENSIONS, SN } from '../../subscriptions/names.js';
import { negotiateTerms } from '../../subscriptions/terms/negotiate-terms.js';
import { requireStream } from '../../subscriptions/terms/read-stream-target.js';
import { requireChild } from '../../yang/find-child.js';
import { requireOperation } from '../../yang/require-operation.js';
import type { OperationSchema } from '../../yang/schema.js';
import { tryParseValue } from '../../yang/values/parse-value.js';
import type { Call, Methods } from '../call.js';
import type { RestconfResponse } from '../exchange.js';
import { eventsReply, requireDscp, STREAM_HEAD } from '../reply/events-reply.js';
import { requireAcceptedType } from '../request/media-types.js';
import { flagIn, type Query, queryError } from '../request/parse-query.js';
import type { StreamTarget } from '../request/parse-target.js';

/** RFC 8040 §6.3. A GET is a subscription that lasts as long as the reply, so it takes the right to establish one. */
export function streamResource({ name, encoding }: StreamTarget): Methods {
  async function run(call: Call): Promise<RestconfResponse> {
    const { request, caller, mount, query, subscriptions } = call;
    const { publisher } = subscriptions;
    const operation = requireOperation(mount.schema, `${SN}:establish-subscription`);
    mount.authorize({ caller, operation, path: [] });
    const { log } = requireStream(name, { publisher, caller }, 404);
    requireAcceptedType(request.headers, [STREAM_HEAD.headers['content-type']]);
    const isResumable = flagIn(query, 'resumable');
    const [start, stop] = ['start-time', 'stop-time'].map((each) => timeIn(query, each, mount, operation));
    // RFC 8040 §4.8.7 and §4.8.8
    if (stop !== undefined && start === undefined) throw queryError('"stop-time" needs a "start-time".');
    if (log === undefined && (start !== undefined || isResumable)) {
      throw queryError(`The stream ${quote(name)} keeps no log to replay or resume from.`);
    }
    const input = buildBranch(mount.schema, operation.input, {
      stream: name,
      'stream-xpath-filter': query.get('filter'),
      'replay-start-time': start,
      'stop-time': stop,
      [`${EXTENSIONS}:resumable`]: isResumable,
    });
    const terms = await negotiateTerms({ caller, input, encoding }, publisher);
    if (request.method === 'HEAD') return STREAM_HEAD;
    requireDscp(request, terms);
    const subscription = subscriptions.establish(caller, terms, { hasUri: false });
    try {
      return eventsReply(call, subscription);
    } catch (error) {
      subscription.delete();
      throw error;
    }
  }
  return { GET: { parameters: ['filter', 'start-time', 'stop-time', 'resumable'], run } };
}

function timeIn(query: Query, name: string, { schema }: Mount, { input }: OperationSchema): string | undefined {
  const text = query.get(name);
  if (text === undefined) return undefined;
  const leaf = requireChild(input, SN, 'stop-time');
  const context = { schema, prefixes: undefined, defaultModule: undefined };
  const time = 'valueTypes' in leaf ? tryParseValue(leaf.valueTypes, text, 'text', context) : undefined;
  if (time !== undefined) return time.text;
  throw queryError(`"${name}" cannot be ${quote(text)}. It is a time such as 2026-01-31T12:00:00Z.`);
}
