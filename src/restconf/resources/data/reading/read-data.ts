import { findNode } from '../../../../data/find-node.js';
import { type BranchNode, type DataNode, isKey } from '../../../../data/node.js';
import { selectJson } from '../../../../data/reading/select-json.js';
import { RestconfError } from '../../../../errors.js';
import type { InstancePath } from '../../../../yang/instance-path.js';
import type { Schema } from '../../../../yang/schema.js';
import type { Call } from '../../../call.js';
import { findUnmetExpectation, isNotModified } from '../../../conditions/check-conditions.js';
import { type Representation, versionHeaders, versionOf } from '../../../conditions/version.js';
import type { RequestHeaders, RestconfResponse } from '../../../exchange.js';
import { compactJsonOf, dataReply, xmlListReply } from '../../../reply/data-reply.js';
import { errorReply } from '../../../reply/error-reply.js';
import { withHeaders } from '../../../reply/with-headers.js';
import { isWholeList } from '../../../request/is-whole-list.js';
import {
  acceptsXmlList,
  DATA_TYPES,
  requireAcceptedEncoding,
  requireAcceptedType,
  usualEncoding,
  XML_LIST_TYPE,
} from '../../../request/media-types.js';
import type { DataTarget } from '../../../request/parse-target.js';
import { readView, type View } from '../../../request/read-view.js';
import { noSuchData } from '../no-such-data.js';
import { followsVersion } from './follows-version.js';
import { showView } from './show-view.js';

const PLAIN_JSON = 'application/json';

/** GET, RFC 8040 §4.3 */
export async function readData(call: Call, target: DataTarget): Promise<RestconfResponse> {
  const { request, mount, caller, query, limits } = call;
  const { schema } = mount;
  const { path } = target;
  const { headers } = request;
  const view = readView(query, target, schema);
  const representation = chooseRepresentation(headers, target, view);
  const rights = mount.policy.rightsOf(caller);
  const running = view.hasOrigins ? await mount.read({ caller, datastore: 'running', path }) : undefined;
  const isCombined = target.identity === undefined && view.datastore === 'operational';
  const root = await mount.read({ caller, datastore: view.datastore, path, isCombined });
  const node = showView({ schema, rights, path, view, root, running, filterSteps: limits.filterSteps });
  if (node === undefined) throw noSuchData(path);
  const reply = replyWith(schema, node, representation, view);

  const version = view.isStateOnly ? undefined : versionOf(schema, rights, await findVersioned(call, root, path));
  const validators = versionHeaders(version, representation);
  const unmet = findUnmetExpectation(headers, { exists: true, version });
  if (unmet !== undefined) return withHeaders(errorReply(unmet, usualEncoding(headers), schema), validators);
  if (version && isNotModified(headers, version, representation, mount) && followsVersion(view, node.schema)) {
    return { status: 304, headers: validators };
  }
  return withHeaders(reply, validators);
}

/** In a tree with stamps, a node without one came with state. If it is a key, the configuration may have it too. */
async function findVersioned(
  { mount, caller }: Call,
  root: BranchNode,
  path: InstancePath,
): Promise<DataNode | undefined> {
  const node = findNode(root, path);
  if (node === undefined || node.stamp !== undefined || root.stamp === undefined) return node;
  return isKey(node.schema) ? findNode(await mount.read({ caller, datastore: 'running', path }), path) : undefined;
}

function chooseRepresentation(headers: RequestHeaders, { path }: DataTarget, view: View): Representation {
  if (view.jsonPath !== undefined) {
    requireAcceptedType(headers, [PLAIN_JSON, DATA_TYPES.json]);
    return 'json';
  }
  const encoding = requireAcceptedEncoding(headers);
  return encoding === 'xml' && isWholeList(path) && acceptsXmlList(headers) ? 'xml-list' : encoding;
}

function replyWith(schema: Schema, node: DataNode, representation: Representation, view: View): RestconfResponse {
  if (view.jsonPath !== undefined) {
    const values = selectJson(compactJsonOf(schema, node), view.jsonPath);
    return { status: 200, headers: { 'content-type': PLAIN_JSON }, body: [values] };
  }
  if (representation === 'xml-list') return xmlListReply(schema, node);
  if (representation === 'xml' && node.kind === 'list' && node.entries.size !== 1) {
    const message = `XML has one root, so it cannot hold ${node.entries.size} entries. Accept ${XML_LIST_TYPE}, or JSON.`;
    throw new RestconfError('invalid-value', message, { type: 'protocol' });
  }
  return dataReply(schema, node, representation);
}
