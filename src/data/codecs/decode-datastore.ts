import { atOnce, type Work } from '../../work.js';
import type { Document } from '../document.js';
import { type BranchNode, branchNode } from '../node.js';
import { decodingBody } from './decoding/decode-body.js';
import type { DecodeOptions } from './decoding/decode-options.js';
import { topScope } from './decoding/scope.js';
import { unwrapDatastore } from './decoding/unwrap-datastore.js';

/** A root, from top-level nodes that are bare, or in RESTCONF's `data`, or in NETCONF's `<config>` or `<data>`. */
export function decodeDatastore(document: Document, options: DecodeOptions): BranchNode {
  return atOnce(decodingDatastore(document, options));
}

export function decodingDatastore(document: Document, { schema, configOnly }: DecodeOptions): Work<BranchNode> {
  const body = { schema, configOnly, base: [], scope: topScope(schema.root) };
  return decodingBody(unwrapDatastore(document, schema), body, (nodes) => branchNode(schema.root, nodes));
}
