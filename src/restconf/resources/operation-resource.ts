import { decodingMessage } from '../../data/codecs/decode-message.js';
import type { Document } from '../../data/document.js';
import { branchNode } from '../../data/node.js';
import { detailed, RestconfError } from '../../errors.js';
import type { Invocation } from '../../mount/mount.js';
import { SN, YP } from '../../subscriptions/names.js';
import type { Work } from '../../work.js';
import type { OperationSchema, Schema } from '../../yang/schema.js';
import type { Call, Methods } from '../call.js';
import type { RestconfResponse } from '../exchange.js';
import { dataReply } from '../reply/data-reply.js';
import { acceptedEncoding, requireAcceptedEncoding } from '../request/media-types.js';
import { decodeRequest } from '../request/parse-body.js';
import type { OperationTarget } from '../request/parse-target.js';

/** RFC 8040 §3.6 */
export function operationResource({ operation, path }: OperationTarget): Methods {
  async function run(call: Call): Promise<RestconfResponse> {
    const { request, mount, caller } = call;
    const { schema } = mount;
    mount.authorize({ caller, operation, path });
    // Output that could not be sent must be refused before the operation has run.
    const hasOutput = operation.output.dataChildren.length > 0;
    const encoding = (hasOutput ? requireAcceptedEncoding : acceptedEncoding)(request.headers) ?? 'json';
    const given =
      request.body.length === 0
        ? { input: branchNode(operation.input, []), encoding }
        : await decodeRequest(call, (body) => decodingInput(body, operation, schema));
    const invocation = { caller, operation, path, ...given };
    const output = await mount.invoke(invocation).catch(blameInput);
    if (output.children.length > 0) return dataReply(schema, output, encoding);
    // RFC 8650 §3.3
    const isSubscriptionRpc = operation.module.name === SN || operation.module.name === YP;
    return { status: isSubscriptionRpc ? 200 : 204, headers: {} };
  }
  return { POST: { run } };
}

function* decodingInput(
  body: Document,
  operation: OperationSchema,
  schema: Schema,
): Work<Pick<Invocation, 'input' | 'encoding'>> {
  try {
    return { input: yield* decodingMessage(body, operation.input, { schema }), encoding: body.encoding };
  } catch (error) {
    throw detailed(error, () => ({ type: 'protocol' }));
  }
}

/** RFC 8040 §3.6.3: wrong input is a fault of the protocol layer, whose path starts at `input`. */
function blameInput(error: unknown): never {
  if (!(error instanceof RestconfError) || !/^\/[^/]+:input(?:\/|$)/.test(error.details.path ?? '')) throw error;
  throw new RestconfError(error.tag, error.message, { type: 'protocol', ...error.details });
}
