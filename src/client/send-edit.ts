import type { Edit, EditOptions, EditResult, PatchOptions } from './client.js';
import { itemsOf, memberOf, textOf } from './json.js';
import { resourceUrl } from './resource-url.js';
import type { Server } from './server.js';
import type { Request } from './transport.js';

const YANG_PATCH = 'ietf-yang-patch:yang-patch';

export interface EditRequest extends Pick<Request, 'method' | 'headers' | 'body'> {
  readonly path: string;
}

export async function sendEdit(
  { transport, prefix }: Server,
  { method, path, headers, body }: EditRequest,
  { ifMatch, dryRun, confirmTimeout, signal }: EditOptions = {},
): Promise<EditResult> {
  const query = { 'dry-run': dryRun || undefined, 'confirm-timeout': confirmTimeout };
  const { json, etag } = await transport.exchange({
    method,
    target: resourceUrl(`${prefix}/restconf/data`, path, query),
    headers: { ...headers, ...(ifMatch !== undefined && { 'if-match': ifMatch }) },
    body,
    signal,
  });
  if (!dryRun) return { etag, patch: undefined };
  const patch = memberOf(json, YANG_PATCH);
  return { etag, patch: { 'patch-id': textOf(patch, 'patch-id') ?? '', edit: editsOf(patch) } };
}

/** RFC 8072 §2.2 */
export function patchRequest(path: string, edits: readonly Edit[], { comment }: PatchOptions = {}): EditRequest {
  const edit = edits.map((each, index) => ({ ...each, 'edit-id': String(index + 1) }));
  const body = { [YANG_PATCH]: { 'patch-id': 'yangway-client', comment, edit } };
  return { method: 'PATCH', path, headers: { 'content-type': 'application/yang-patch+json' }, body };
}

export function editsOf(patch: unknown): readonly Edit[] {
  // The gateway builds a patch by its schema.
  return itemsOf(patch, 'edit') as readonly Edit[];
}
