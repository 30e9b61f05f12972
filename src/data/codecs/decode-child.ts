import { RestconfError } from '../../errors.js';
import { atOnce, type Work } from '../../work.js';
import { qualifiedName } from '../../yang/find-child.js';
import type { InstancePath } from '../../yang/instance-path.js';
import { listChoices } from '../../yang/values/refusal.js';
import type { Document } from '../document.js';
import { type DataNode, instanceSchemaOf, keyOf } from '../node.js';
import { branchAt } from '../resource-path.js';
import { decodingBody } from './decoding/decode-body.js';
import type { DecodeOptions } from './decoding/decode-options.js';
import { topScope } from './decoding/scope.js';
import { soleEntry } from './decoding/sole-entry.js';

interface Child {
  readonly path: InstancePath;
  readonly node: DataNode;
}

/**
 * The body of a POST (RFC 8040 §4.4.1): one child of the node at `parentPath`, with its path. An entry of a list without
 * keys has no path of its own, so it comes as a list of one.
 */
export function decodeChild(document: Document, parentPath: InstancePath, options: DecodeOptions): Child {
  return atOnce(decodingChild(document, parentPath, options));
}

export function decodingChild(
  document: Document,
  parentPath: InstancePath,
  { schema, configOnly }: DecodeOptions,
): Work<Child> {
  const body = { schema, configOnly, base: parentPath, scope: topScope(branchAt(parentPath, schema)) };
  return decodingBody(document, body, (nodes) => {
    const child = soleChild(nodes);
    const step = { schema: instanceSchemaOf(child) };
    const entry = child.kind === 'list' ? soleEntry(child) : undefined;
    const key = entry && keyOf(entry);
    if (entry === undefined || key === undefined) return { path: [...parentPath, step], node: child };
    return { path: [...parentPath, { ...step, key }], node: entry };
  });
}

function soleChild(nodes: readonly DataNode[]): DataNode {
  const [node] = nodes;
  if (node === undefined) throw new RestconfError('missing-element', 'The body must hold one node, but it is empty.');
  if (nodes.length === 1) return node;
  const names = listChoices(nodes.map(instanceSchemaOf).map(qualifiedName));
  throw new RestconfError('invalid-value', `The body must hold one node, but it holds ${names}. PATCH takes several.`);
}
