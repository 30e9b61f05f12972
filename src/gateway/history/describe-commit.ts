import { formatTime } from '../../clock.js';
import type { Fields } from '../../data/build-branch.js';
import type { Edit } from '../../data/edit.js';
import { formatResourcePath } from '../../data/resource-path.js';
import type { VeiledEdit } from '../../data/without-secrets.js';
import { describeEdit } from '../../data/yang-patch-fields.js';
import { canRead, readableEdits } from '../../mount/rights/readable.js';
import type { Rights } from '../../mount/rights/rights.js';
import type { ListedCommit } from './device-history.js';

/** The grouping `commit` of the yangway module, as far as the reader may read it. */
export function describeCommit(commit: ListedCommit, rights: Rights): Fields {
  const { id, trace, edits } = commit;
  const readable = (edits ?? []).flatMap((edit): readonly (Edit | VeiledEdit)[] => {
    if (!('isVeiled' in edit)) return readableEdits(rights, [edit]);
    return canRead(rights, edit.path) ? [edit] : [];
  });
  return {
    id,
    time: formatTime(commit.time),
    user: commit.user,
    address: commit.address || undefined,
    'client-id': trace?.clientId,
    traceparent: trace?.traceparent,
    tracestate: trace?.tracestate,
    'confirm-event': commit.confirmEvent,
    'edits-omitted': edits === undefined ? '' : undefined,
    'outcome-unknown': commit.isOutcomeUnknown ? '' : undefined,
    'yang-patch': { 'patch-id': id, comment: commit.comment, edit: readable.map(describe) },
  };
}

function describe(edit: Edit | VeiledEdit, index: number): Fields {
  if (!('isVeiled' in edit)) return describeEdit(edit, index);
  return { 'edit-id': `edit${index + 1}`, operation: edit.operation, target: formatResourcePath(edit.path) };
}
