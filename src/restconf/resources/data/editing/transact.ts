import { buildBranch } from '../../../../data/build-branch.js';
import type { Edit } from '../../../../data/edit.js';
import { findNode } from '../../../../data/find-node.js';
import type { BranchNode } from '../../../../data/node.js';
import { yangPatchFields } from '../../../../data/yang-patch-fields.js';
import { quote, type RestconfError } from '../../../../errors.js';
import type { Transition } from '../../../../mount/datastore-adapter.js';
import { type InstancePath, isWithin } from '../../../../yang/instance-path.js';
import type { Call } from '../../../call.js';
import { type Current, findFailedCondition, hasEditConditions } from '../../../conditions/check-conditions.js';
import { versionHeaders, versionOf } from '../../../conditions/version.js';
import type { RestconfResponse } from '../../../exchange.js';
import { dataReply } from '../../../reply/data-reply.js';
import { errorReply } from '../../../reply/error-reply.js';
import { withHeaders } from '../../../reply/with-headers.js';
import { requireAcceptedEncoding, usualEncoding } from '../../../request/media-types.js';
import { flagIn, type Query, queryError, wholeNumberOf } from '../../../request/parse-query.js';
import { yangPatchSchema } from '../../../request/parse-yang-patch.js';
import { showsDefault } from './shows-default.js';

export const EDIT_PARAMETERS = ['dry-run', 'confirm-timeout'];

const LONGEST_CONFIRM_TIMEOUT = 86_400;

/** What one method makes of a request. */
export interface Transaction {
  /** The resource of the URL, which the conditional headers are about. */
  readonly target: InstancePath;
  /** The resource whose validators the reply gives, if it is not the target. */
  readonly created?: InstancePath;
  readonly edits: readonly Edit[];
  readonly comment?: string | undefined;
  /** Whether, to the conditional headers, a target exists if its default is in use. */
  readonly countsDefault?: boolean;
  /** Throws if the method does not fit the data. That goes before the conditional headers (RFC 9110 §13.2.1). */
  readonly check?: (root: BranchNode) => void;
  /** Learns the data that the edits are about to be applied to. */
  readonly onStart?: (root: BranchNode) => void;
  reply(transition: Transition): RestconfResponse;
}

/** What every edit has in common: conditional headers, `dry-run`, `confirm-timeout`, and the validators of the reply. */
export async function transact(call: Call, transaction: Transaction): Promise<RestconfResponse> {
  const { mount, caller, query } = call;
  const { headers } = call.request;
  const { target, created, edits, comment } = transaction;
  const isDryRun = flagIn(query, 'dry-run');
  const confirmWithinMs = readConfirmTimeout(query);
  const encoding = isDryRun ? requireAcceptedEncoding(headers) : usualEncoding(headers);
  let refusal: { readonly error: RestconfError; readonly current: Current } | undefined;

  function precondition(root: BranchNode): void {
    transaction.check?.(root);
    if (hasEditConditions(headers)) {
      const { exists, version } = currentOf(call, root, target);
      const isDefault = !exists && transaction.countsDefault === true && showsDefault(call, root, target);
      const current = { exists: exists || isDefault, version };
      const error = findFailedCondition(headers, current);
      refusal = error && { error, current };
      if (error !== undefined) throw error;
    }
    transaction.onStart?.(root);
  }

  let transition: Transition;
  try {
    const alsoReads = hasEditConditions(headers) ? [target] : [];
    transition = await mount.edit({ caller, edits, alsoReads, precondition, isDryRun, confirmWithinMs, comment });
  } catch (error) {
    if (refusal === undefined || refusal.error !== error) throw error;
    const validators = versionHeaders(refusal.current.version, encoding);
    return withHeaders(errorReply(refusal.error, encoding, mount.schema), validators);
  }
  if (isDryRun) {
    const changes = mount.readableChanges(caller, transition);
    const patch = buildBranch(
      mount.schema,
      yangPatchSchema(mount.schema),
      yangPatchFields('dry-run', changes, comment),
    );
    return dataReply(mount.schema, patch, encoding);
  }
  await mount.catchUp(caller, 'running', transition.after);
  const resource = created ?? target;
  const isKnownWhole = transition.scope?.some((path) => isWithin(resource, path)) ?? true;
  const version = isKnownWhole ? currentOf(call, transition.after, resource).version : undefined;
  return withHeaders(transaction.reply(transition), versionHeaders(version, encoding));
}

function currentOf({ mount, caller }: Call, root: BranchNode, path: InstancePath): Current {
  const node = findNode(mount.readable(caller, 'running', root), path);
  return { exists: node !== undefined, version: versionOf(mount.schema, mount.policy.rightsOf(caller), node) };
}

function readConfirmTimeout(query: Query): number | undefined {
  const text = query.get('confirm-timeout');
  if (text === undefined) return undefined;
  const seconds = wholeNumberOf(text, 1, LONGEST_CONFIRM_TIMEOUT);
  if (seconds !== undefined) return seconds * 1000;
  throw queryError(`"confirm-timeout" cannot be ${quote(text)}. It is from 1 to ${LONGEST_CONFIRM_TIMEOUT} seconds.`);
}
