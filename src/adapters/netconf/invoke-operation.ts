import { encodeToString } from '../../data/codecs/encode-to-string.js';
import type { BranchNode } from '../../data/node.js';
import { quote, RestconfError } from '../../errors.js';
import type { InvokeRequest } from '../../mount/datastore-adapter.js';
import { unknownOutcomeError } from '../device/device-errors.js';
import { decodeOutput } from './decoding/decode-output.js';
import type { Requester } from './requester.js';
import { BASE_NAMESPACE, YANG_NAMESPACE } from './rpc/elements.js';
import { writeElement, writeStep } from './write-step.js';

/** These would act on the session that all users share, or read and write data past the gateway's rights and history. */
const PROTOCOL_NAMESPACES = [
  BASE_NAMESPACE,
  'urn:ietf:params:xml:ns:netconf:notification:1.0',
  'urn:ietf:params:xml:ns:netconf:partial-lock:1.0',
  'urn:ietf:params:xml:ns:yang:ietf-netconf-nmda',
  'urn:ietf:params:xml:ns:yang:ietf-nmda-compare',
  'urn:ietf:params:xml:ns:yang:ietf-subscribed-notifications',
  'urn:ietf:params:xml:ns:yang:ietf-yang-push',
];

/** RFC 7950 §7.14.4 and §7.15.2 */
export async function invokeOperation(requester: Requester, request: InvokeRequest): Promise<BranchNode> {
  const { device, schema } = requester;
  const { caller, operation, path, input } = request;
  if (PROTOCOL_NAMESPACES.includes(operation.module.namespace)) {
    const message = `${quote(operation.name)} is part of NETCONF itself, and is not passed on. Use RESTCONF's own methods.`;
    throw new RestconfError('operation-not-supported', message);
  }
  const call = writeElement(operation, encodeToString(input.children, 'xml', { schema }));
  const placed = path.reduceRight((content, step) => writeStep(step, content, schema), call);
  const unanswered = (reason: string): RestconfError => {
    const { tag, details } = unknownOutcomeError(device, reason);
    const message = `It is not known whether the device ${quote(device)} has carried out ${quote(operation.name)}. ${reason}`;
    return new RestconfError(tag, message, details);
  };
  const xml = operation.kind === 'rpc' ? call : `<action xmlns="${YANG_NAMESPACE}">${placed}</action>`;
  return decodeOutput(await requester.request(xml, { trace: caller.trace, unanswered }), operation, schema);
}
