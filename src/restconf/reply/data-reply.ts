import { encodeNodes, encodeNodesThrough, type Wrapper } from '../../data/codecs/encode-nodes.js';
import { RunCache } from '../../data/codecs/encoding/run-cache.js';
import type { Encoding } from '../../data/document.js';
import type { DataNode } from '../../data/node.js';
import type { Schema } from '../../yang/schema.js';
import type { RestconfResponse } from '../exchange.js';
import { DATA_TYPES, XML_LIST_TYPE } from '../request/media-types.js';

export const RESTCONF_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-restconf';

const DATASTORE_WRAPPER: Wrapper = { module: 'ietf-restconf', name: 'data', namespace: RESTCONF_NAMESPACE };
const XML_LIST_WRAPPER: Wrapper = { module: '', name: 'xml-list', namespace: '' };

/** One for the process, so that its bound holds however many devices there are. */
const cache = new RunCache(16 * 1024 * 1024);

/** A 200 with one node. */
export function dataReply(schema: Schema, node: DataNode, encoding: Encoding): RestconfResponse {
  const { nodes, wrapper } = resourceOf(node);
  const body = encodeNodesThrough(cache, nodes, encoding, { schema, indent: true, wrapper });
  return { status: 200, headers: { 'content-type': DATA_TYPES[encoding] }, body };
}

/** draft-ietf-netconf-list-pagination-rc §2.2 */
export function xmlListReply(schema: Schema, list: DataNode): RestconfResponse {
  const body = encodeNodesThrough(cache, [list], 'xml', { schema, indent: true, wrapper: XML_LIST_WRAPPER });
  return { status: 200, headers: { 'content-type': XML_LIST_TYPE }, body };
}

export function compactJsonOf(schema: Schema, node: DataNode): Iterable<string> {
  const { nodes, wrapper } = resourceOf(node);
  return encodeNodes(nodes, 'json', { schema, wrapper });
}

/** A root goes as the datastore resource (RFC 8040 §3.4). */
function resourceOf(node: DataNode): { nodes: readonly DataNode[]; wrapper: Wrapper | undefined } {
  return node.kind === 'branch' && node.schema.kind === 'root'
    ? { nodes: node.children, wrapper: DATASTORE_WRAPPER }
    : { nodes: [node], wrapper: undefined };
}
