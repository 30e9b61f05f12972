import { canHoldData } from '../../../../data/apply-edit.js';
import { decodingChild } from '../../../../data/codecs/decode-child.js';
import { decodingResource } from '../../../../data/codecs/decode-resource.js';
import { findNode } from '../../../../data/find-node.js';
import { withDefaultTag } from '../../../../data/reading/annotations.js';
import { readingBack } from '../../../../data/reading/read-back.js';
import { formatResourcePath } from '../../../../data/resource-path.js';
import { RestconfError } from '../../../../errors.js';
import { inSlices } from '../../../../work.js';
import type { InstancePath } from '../../../../yang/instance-path.js';
import { isWriteOnly } from '../../../../yang/is-write-only.js';
import type { Schema } from '../../../../yang/schema.js';
import { formatInstanceIdentifier } from '../../../../yang/values/instance-identifier.js';
import type { Call } from '../../../call.js';
import type { RestconfResponse } from '../../../exchange.js';
import { isWholeList } from '../../../request/is-whole-list.js';
import { decodeRequest } from '../../../request/parse-body.js';
import { readPosition } from '../../../request/read-position.js';
import { noSuchData } from '../no-such-data.js';
import { showsDefault } from './shows-default.js';
import { transact } from './transact.js';

const NO_CONTENT: RestconfResponse = { status: 204, headers: {} };

/** POST, RFC 8040 §4.4.1 */
export async function createChild(call: Call, parent: InstancePath): Promise<RestconfResponse> {
  const { request, caller } = call;
  const { path, node } = await decodeRequest(call, (body) => decodingChild(body, parent, decodeOptions(call)));
  const datastore = /^\/(?:data|ds\/[^/?]+)/.exec(request.url.slice(call.root.length))?.[0];
  return transact(call, {
    target: parent,
    created: path,
    edits: await inSlices(readingBack({ operation: 'create', path, node, position: readPosition(call, path) })),
    check(root): void {
      if (!canHoldData(root, parent)) throw noSuchData(parent);
      if (findNode(root, path) === undefined) return;
      throw new RestconfError('resource-denied', 'This data exists already. Change it with PUT or PATCH.', {
        path: formatInstanceIdentifier(path),
      });
    },
    reply: () => ({ status: 201, headers: { location: `${caller.rootUrl}${datastore}${formatResourcePath(path)}` } }),
  });
}

/** PUT, RFC 8040 §4.5 */
export async function replaceData(call: Call, path: InstancePath): Promise<RestconfResponse> {
  const node = await decodeRequest(call, (body) => decodingResource(body, path, decodeOptions(call)));
  return transact(call, {
    target: path,
    edits: await inSlices(readingBack({ operation: 'replace', path, node, position: readPosition(call, path) })),
    reply({ before, after }): RestconfResponse {
      const isCreated = findNode(before, path) === undefined && findNode(after, path) !== undefined;
      return isCreated ? { status: 201, headers: {} } : NO_CONTENT;
    },
  });
}

/** PATCH, RFC 8040 §4.6.1 */
export async function mergeData(call: Call, path: InstancePath): Promise<RestconfResponse> {
  const options = { ...decodeOptions(call), keysOptional: true };
  const node = await decodeRequest(call, (body) => decodingResource(body, path, options));
  // A list exists, though empty, wherever its parent does.
  const needed = isWholeList(path) || isSecret(path) ? path.slice(0, -1) : path;
  return transact(call, {
    target: path,
    edits: await inSlices(readingBack({ operation: 'merge', path, node })),
    countsDefault: true,
    check(root): void {
      if (canHoldData(root, needed) || showsDefault(call, root, path)) return;
      throw noSuchData(needed, 'PATCH does not create its target, but PUT does.');
    },
    reply: () => NO_CONTENT,
  });
}

/** DELETE, RFC 8040 §4.7 */
export function deleteData(call: Call, path: InstancePath): Promise<RestconfResponse> {
  return transact(call, {
    target: path,
    edits: [{ operation: 'delete', path }],
    check(root): void {
      if (findNode(root, path) === undefined && !isSecret(path)) throw noSuchData(path);
    },
    reply: () => NO_CONTENT,
  });
}

/** A secret is in no tree, and counts as there if its parent is. */
export function isSecret(path: InstancePath): boolean {
  return path.some(({ schema }) => isWriteOnly(schema));
}

function decodeOptions({ mount }: Call): { readonly schema: Schema; readonly configOnly: true } {
  return { schema: withDefaultTag(mount.schema), configOnly: true };
}
