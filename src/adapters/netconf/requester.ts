import { escapeAttribute } from '../../data/codecs/xml/escape-xml.js';
import type { XmlElement } from '../../data/document.js';
import { messageOf, type RestconfError } from '../../errors.js';
import type { Trace } from '../../mount/datastore-adapter.js';
import type { Schema } from '../../yang/schema.js';
import { hasCapability } from './rpc/capabilities.js';
import { errorOfReply } from './rpc/error-of-reply.js';
import type { RpcClient } from './rpc/rpc-client.js';

const TRACE_NAMESPACE = 'urn:ietf:params:xml:ns:netconf:w3ctc:1.0';

export interface RequestOptions {
  readonly trace?: Trace | undefined;
  readonly isUrgent?: boolean;
  /** For a request with an effect: makes the error for when it was sent, and no reply could be read. */
  readonly unanswered?: (reason: string) => RestconfError;
}

/** A session whose schema is known, so that the paths in its errors can be read. */
export class Requester {
  readonly device: string;
  readonly client: RpcClient;
  readonly schema: Schema;

  constructor(device: string, client: RpcClient, schema: Schema) {
    this.device = device;
    this.client = client;
    this.schema = schema;
  }

  has(capability: string): boolean {
    return hasCapability(this.client.capabilities, capability);
  }

  async request(operation: string, { trace, isUrgent, unanswered }: RequestOptions = {}): Promise<XmlElement> {
    let isSent = false;
    const onSent = (): void => {
      isSent = true;
    };
    const attributes = this.has('w3ctc:1.0') ? attributesOf(trace) : undefined;
    const reply = await this.client.exchange(operation, { attributes, isUrgent, onSent }).catch((error: unknown) => {
      throw isSent && unanswered !== undefined ? unanswered(messageOf(error)) : error;
    });
    const error = errorOfReply(reply, this.device, this.schema);
    if (error !== undefined) throw error;
    return reply;
  }
}

/** draft-rogaglia-netconf-trace-ctx-extension §2: a tracestate goes only with a traceparent. */
function attributesOf({ traceparent, tracestate }: Trace = {}): string | undefined {
  if (traceparent === undefined) return undefined;
  const state = tracestate === undefined ? '' : ` w3ctc:tracestate="${escapeAttribute(tracestate)}"`;
  return `xmlns:w3ctc="${TRACE_NAMESPACE}" w3ctc:traceparent="${escapeAttribute(traceparent)}"${state}`;
}
