import { quote, RestconfError, withErrorDetails } from '../../errors.js';
import { atOnce, type Work } from '../../work.js';
import { qualifiedName } from '../../yang/find-child.js';
import { type InstancePath, type PathStep, splitKey } from '../../yang/instance-path.js';
import { formatInstanceIdentifier } from '../../yang/values/instance-identifier.js';
import type { Document } from '../document.js';
import { type DataNode, isKey, keyOf } from '../node.js';
import { decodingDatastore } from './decode-datastore.js';
import { decodingBody } from './decoding/decode-body.js';
import type { DecodeOptions } from './decoding/decode-options.js';
import { soleScope } from './decoding/scope.js';
import { soleEntry } from './decoding/sole-entry.js';

export interface ResourceOptions extends DecodeOptions {
  /** Takes the keys that an entry leaves out from the path. */
  readonly keysOptional?: boolean | undefined;
}

/** The body of a PUT or PATCH (RFC 8040 §4.5 and §4.6.1): exactly the node at `path`. It may be vacant. */
export function decodeResource(document: Document, path: InstancePath, options: ResourceOptions): DataNode {
  return atOnce(decodingResource(document, path, options));
}

export function decodingResource(document: Document, path: InstancePath, options: ResourceOptions): Work<DataNode> {
  const step = path.at(-1);
  if (step === undefined) return decodingDatastore(document, options);
  const { schema, configOnly, keysOptional } = options;
  const knownEntry = keysOptional && step.key !== undefined ? step : undefined;
  const body = { schema, configOnly, base: path.slice(0, -1), scope: soleScope(step.schema), knownEntry };
  return decodingBody(document, body, ([node]) =>
    withErrorDetails(
      () => ({ path: formatInstanceIdentifier(path) }),
      () => nodeAt(step, path.at(-2), node),
    ),
  );
}

function nodeAt({ schema, key }: PathStep, parent: PathStep | undefined, node: DataNode | undefined): DataNode {
  if (node === undefined) {
    throw new RestconfError('missing-element', `The body must hold "${qualifiedName(schema)}", but it is empty.`);
  }
  if (node.kind === 'leaf' && isKey(schema) && parent?.key !== undefined) {
    checkKey(node.text, splitKey(parent.key)[schema.order] ?? '');
  }
  if (node.kind !== 'list' || key === undefined) return node;
  const entry = soleEntry(node);
  checkKey(keyOf(entry) ?? key, key);
  return entry;
}

function checkKey(inBody: string, inPath: string): void {
  if (inBody === inPath) return;
  const [body, path] = [inBody, inPath].map((key) => splitKey(key).map(quote).join(', '));
  const message = `The body has the key ${body}, but the path has ${path}. They must be equal: a key cannot be changed.`;
  throw new RestconfError('invalid-value', message);
}
