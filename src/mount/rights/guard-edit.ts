import type { Change } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import type { Guard } from '../../data/plan-edits.js';
import { RestconfError } from '../../errors.js';
import type { Work } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import { formatInstanceIdentifier, parseInstanceIdentifier } from '../../yang/values/instance-identifier.js';
import type { DatastoreAdapter, EditRequest, Transition } from '../datastore-adapter.js';
import { type Denial, findingDeniedChange, findingDeniedGuess } from './find-denied-write.js';
import { loginEndedError } from './login-ended-error.js';
import { canRead, readablePart } from './readable.js';
import type { AccessPolicy, Rights } from './rights.js';

/** Makes an edit if the caller's rights allow it. Whatever refuses it tells of nothing that the caller cannot read. */
export async function guardEdit(
  adapter: DatastoreAdapter,
  request: EditRequest,
  policy: AccessPolicy,
): Promise<Transition> {
  const guard = new EditGuard(request, policy);
  const stopWatching = request.caller.whenRevoked?.(() => {
    guard.isRevoked = true;
  });
  let needsCensor = false;
  try {
    return await adapter.edit({
      ...request,
      guard,
      review(transition): void {
        request.review?.(transition);
        needsCensor = !guard.rights.isUnrestricted;
      },
    });
  } catch (error) {
    // Until then an error is about the caller's own words. After that it is about constraints, which may lie anywhere.
    throw needsCensor && error instanceof RestconfError ? censor(error, guard.rights, adapter.schema) : error;
  } finally {
    stopWatching?.();
  }
}

class EditGuard implements Guard {
  rights: Rights;
  isRevoked = false;
  readonly #request: EditRequest;
  readonly #policy: AccessPolicy;

  constructor(request: EditRequest, policy: AccessPolicy) {
    this.rights = policy.rightsOf(request.caller);
    this.#request = request;
    this.#policy = policy;
  }

  *judgingEdits(root: BranchNode): Work {
    // The edit may have waited its turn, while the login ended or the rules changed.
    if (this.isRevoked) throw loginEndedError();
    this.rights = this.#policy.rightsOf(this.#request.caller);
    for (const edit of this.rights.isUnrestricted ? [] : this.#request.edits) {
      this.#refuse(yield* findingDeniedGuess(this.rights, root, edit));
      yield;
    }
  }

  *judgingChanges(changes: readonly Change[]): Work {
    if (!this.rights.isUnrestricted) this.#refuse(yield* findingDeniedChange(this.rights, changes));
  }

  #refuse(denial: Denial | undefined): void {
    if (denial === undefined) return;
    this.#policy.countDenial('write');
    const isNamed = canRead(this.rights, denial.path);
    const message = isNamed ? `You may not ${denial.access} this data.` : 'You may not make this edit.';
    const path = isNamed ? formatInstanceIdentifier(denial.path) : undefined;
    throw new RestconfError('access-denied', message, { path });
  }
}

/** RFC 8341 §3.4.3 */
function censor(error: RestconfError, rights: Rights, schema: Schema): RestconfError {
  const { path: text, status, appTag } = error.details;
  if (text === undefined) return error;
  const path = parseInstanceIdentifier(text, { schema, prefixes: undefined, defaultModule: undefined });
  const readable = readablePart(rights, path);
  // Only the message about a reference quotes a value: that of the leaf, unless a key that XPath cannot quote cut the path.
  const mayQuoteOther = appTag === 'instance-required' && 'dataChildren' in (path.at(-1)?.schema ?? schema.root);
  if (readable === path && appTag !== 'data-not-unique' && !mayQuoteOther) return error;
  const message =
    appTag === 'data-not-unique'
      ? 'Two entries of a list would have the same values in leaves that must be unique.'
      : 'The edit would break a constraint on data that you may not read.';
  return new RestconfError(error.tag, message, { status, appTag, path: formatInstanceIdentifier(readable) });
}
