import type { Encoding } from '../document.js';
import type { DataNode } from '../node.js';
import type { EncodeOptions } from './encoding/encode-options.js';
import type { RunCache } from './encoding/run-cache.js';
import { JsonEncoder } from './json/json-encoder.js';
import { XmlEncoder } from './xml/xml-encoder.js';

export type { EncodeOptions, Wrapper } from './encoding/encode-options.js';

/**
 * Writes sibling nodes under their qualified names, in pieces of about 64 KB that are made as they are asked for. There
 * is always a piece, and none ends within a character. For a root, pass its children.
 */
export function* encodeNodes(nodes: readonly DataNode[], encoding: Encoding, options: EncodeOptions): Iterable<string> {
  const encoder = encoderOf(nodes, encoding, options);
  while (!encoder.isDone) yield encoder.nextPiece();
}

/** The same, for data that is likely to be asked for again. Some pieces are in parts of UTF-8. */
export function* encodeNodesThrough(
  cache: RunCache,
  nodes: readonly DataNode[],
  encoding: Encoding,
  options: EncodeOptions,
): Iterable<string | Buffer[]> {
  const encoder = encoderOf(nodes, encoding, options);
  while (!encoder.isDone) yield encoder.nextPieceThrough(cache);
}

function encoderOf(nodes: readonly DataNode[], encoding: Encoding, options: EncodeOptions): JsonEncoder | XmlEncoder {
  return encoding === 'json' ? new JsonEncoder(nodes, options) : new XmlEncoder(nodes, options);
}
