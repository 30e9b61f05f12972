import type { XmlElement } from '../../../data/document.js';
import type { BranchNode } from '../../../data/node.js';
import type { OperationSchema, Schema } from '../../../yang/schema.js';
import { TolerantDecoder } from './tolerant-decoder.js';

/** RFC 7950 §7.14.4: the output stands directly in the `rpc-reply`. The operation has run, so no fault in it is an error. */
export function decodeOutput(reply: XmlElement, { output }: OperationSchema, schema: Schema): BranchNode {
  return new TolerantDecoder(schema).branch(output, [reply]);
}
