import { atOnce, type Work } from '../../work.js';
import type { MessageSchema } from '../../yang/schema.js';
import type { Document } from '../document.js';
import { type BranchNode, branchNode } from '../node.js';
import { decodingBody } from './decoding/decode-body.js';
import type { DecodeOptions } from './decoding/decode-options.js';
import { soleScope } from './decoding/scope.js';

/** An operation's `input` or `output` (RFC 8040 §3.6), where error paths start too. An empty body is an empty one. */
export function decodeMessage(document: Document, message: MessageSchema, options: DecodeOptions): BranchNode {
  return atOnce(decodingMessage(document, message, options));
}

export function decodingMessage(
  document: Document,
  message: MessageSchema,
  { schema }: DecodeOptions,
): Work<BranchNode> {
  const body = { schema, base: [], scope: soleScope(message) };
  return decodingBody(document, body, ([node]) => (node?.kind === 'branch' ? node : branchNode(message, [])));
}
