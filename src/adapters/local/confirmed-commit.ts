import { formatTime } from '../../clock.js';
import { diffing } from '../../data/diff.js';
import type { Change } from '../../data/edit.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import { quote, RestconfError } from '../../errors.js';
import type { Caller, EditRequest } from '../../mount/datastore-adapter.js';
import type { Work } from '../../work.js';
import type { CommitNote, Unconfirmed } from './commit.js';
import type { Proposal, Version } from './running-datastore.js';

// After RFC 6241 §8.4. While commits wait to be confirmed, the only edits taken are those that join them, so that no
// edit is ever undone unless its author asked for that.

/** Commits that wait to be confirmed. */
export interface Pending extends Unconfirmed {
  readonly user: string;
  /** The datastore as it was before them. */
  readonly root: BranchNode;
  readonly isValid: boolean;
}

const MOST_PENDING_COMMITS = 100;

/** Undefined if there is nothing to store. */
export function proposeEdit(
  head: Version,
  request: EditRequest,
  changes: readonly Change[],
  now: number,
): Proposal | undefined {
  const { caller, confirmWithinMs, comment } = request;
  const note = { ...noteOf(caller), comment };
  const { pending: earlier, root, sequence, isValid } = head;
  // An edit that changes nothing takes no right, so all that it may do is put off its own author's deadline.
  if (changes.length === 0 && (confirmWithinMs === undefined || earlier?.user !== caller.user)) return undefined;
  if (earlier !== undefined && (confirmWithinMs === undefined || earlier.user !== caller.user))
    throw blockedBy(earlier);
  if (confirmWithinMs === undefined) return { changes, note, isValid: true, pending: undefined };

  const start = earlier ?? { user: caller.user, root, isValid, base: sequence };
  if (sequence - start.base >= MOST_PENDING_COMMITS) {
    throw new RestconfError(
      'resource-denied',
      `${MOST_PENDING_COMMITS} commits wait to be confirmed, which is the limit.`,
    );
  }
  const unconfirmed = { deadline: now + confirmWithinMs, base: start.base };
  const confirmEvent = earlier === undefined ? 'start' : 'extend';
  return {
    changes,
    note: { ...note, confirmEvent, unconfirmed },
    isValid: true,
    pending: { ...start, ...unconfirmed },
  };
}

/** Keeps the pending commits or undoes them. Without a caller, it is the gateway that acts. */
export function* proposingEnd(
  head: Version,
  confirmEvent: 'complete' | 'cancel' | 'timeout',
  caller?: Caller,
): Work<Proposal> {
  const { pending } = head;
  if (pending === undefined) {
    throw new RestconfError(
      'data-missing',
      'No commit waits to be confirmed. If its time ran out, it has been undone.',
    );
  }
  const note = { ...(caller && noteOf(caller)), confirmEvent };
  if (confirmEvent === 'complete') return { changes: [], note, isValid: head.isValid, pending: undefined };
  return {
    changes: narrowChanges(yield* diffing(head.root, pending.root)),
    note,
    isValid: pending.isValid,
    pending: undefined,
  };
}

function noteOf({ user, address, trace }: Caller): CommitNote {
  return { user, address, trace };
}

function blockedBy({ user, deadline }: Pending): RestconfError {
  return new RestconfError(
    'in-use',
    `A commit by ${quote(user)} waits to be confirmed until ${formatTime(deadline)}. ` +
      'Until it is confirmed or undone, only their edits with "confirm-timeout" are taken.',
  );
}
