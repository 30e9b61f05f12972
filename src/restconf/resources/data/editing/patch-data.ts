import { applyingEdit, canHoldData } from '../../../../data/apply-edit.js';
import type { Document } from '../../../../data/document.js';
import type { Edit } from '../../../../data/edit.js';
import type { BranchNode } from '../../../../data/node.js';
import { textField } from '../../../../data/read-fields.js';
import { RestconfError } from '../../../../errors.js';
import { canRead } from '../../../../mount/rights/readable.js';
import { inSlices, type Work } from '../../../../work.js';
import type { InstancePath } from '../../../../yang/instance-path.js';
import type { Schema } from '../../../../yang/schema.js';
import type { Call } from '../../../call.js';
import type { RestconfResponse } from '../../../exchange.js';
import { type PatchFailure, patchStatusReply } from '../../../reply/patch-status-reply.js';
import { isWholeList } from '../../../request/is-whole-list.js';
import { requireAcceptedEncoding } from '../../../request/media-types.js';
import { decodeRequest } from '../../../request/parse-body.js';
import { queryError } from '../../../request/parse-query.js';
import { parsingPatchEdit, parsingYangPatch } from '../../../request/parse-yang-patch.js';
import { noSuchData } from '../no-such-data.js';
import { isSecret } from './edit-data.js';
import { transact } from './transact.js';

interface Step {
  readonly editId: string;
  readonly edit: Edit;
}

interface Patch {
  readonly id: string;
  readonly comment: string | undefined;
  readonly steps: readonly Step[];
  /** Of the first edit that could not be read. */
  readonly failure?: PatchFailure;
}

/** YANG Patch, RFC 8072. What refuses it before its edits are looked at is an ordinary error (§2.7). */
export async function patchData(call: Call, target: InstancePath): Promise<RestconfResponse> {
  const { request, mount, caller } = call;
  const { schema } = mount;
  const encoding = requireAcceptedEncoding(request.headers);
  if (isWholeList(target)) throw queryError('A YANG Patch is for one resource. Send it to an entry, or to the parent.');
  const { id, comment, steps, failure } = await decodeRequest(call, (body) => readingPatch(body, target, schema), {
    isPatch: true,
  });
  const reply = (failure?: PatchFailure): RestconfResponse => patchStatusReply(id, failure, encoding, schema);
  if (failure !== undefined) return reply(failure);

  let start: BranchNode | undefined;
  try {
    return await transact(call, {
      target,
      edits: steps.map(({ edit }) => edit),
      comment,
      check(root): void {
        // A patch with no edits needs no rights, and must not find out whether hidden data exists.
        const isKnown = canRead(mount.policy.rightsOf(caller), target) && !isSecret(target);
        if (isKnown && !canHoldData(root, target)) throw noSuchData(target);
      },
      onStart(root): void {
        start = root;
      },
      reply: () => reply(),
    });
  } catch (error) {
    if (!(error instanceof RestconfError) || error.status >= 500) throw error;
    if (start !== undefined) return reply(await inSlices(blaming(error, start, steps)));
    if (error.tag === 'access-denied') return reply({ error });
    throw error;
  }
}

function* readingPatch(body: Document, target: InstancePath, schema: Schema): Work<Patch> {
  const { id, comment, edits } = yield* parsingYangPatch(body, schema);
  const steps: Step[] = [];
  for (const entry of edits) {
    const editId = textField(entry, 'edit-id') ?? '';
    try {
      for (const edit of yield* parsingPatchEdit(entry, target, schema)) steps.push({ editId, edit });
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      return { id, comment, steps, failure: { editId, error } };
    }
    yield;
  }
  return { id, comment, steps };
}

/** Applies the edits again, to see which of them raised the error. A broken constraint is the fault of no single one. */
function* blaming(error: RestconfError, start: BranchNode, steps: readonly Step[]): Work<PatchFailure> {
  let root = start;
  for (const { editId, edit } of steps) {
    try {
      root = yield* applyingEdit(root, edit);
      yield;
    } catch (again) {
      if (!(again instanceof RestconfError)) throw again;
      if (again.message !== error.message || again.details.path !== error.details.path) break;
      // RFC 8072 §2.2
      return { editId, error, status: error.tag === 'data-missing' ? 404 : undefined };
    }
  }
  return { error };
}
