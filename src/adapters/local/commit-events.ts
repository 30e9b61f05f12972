import type { Edit } from '../../data/edit.js';
import { RestconfError } from '../../errors.js';
import { configChangeEvent, sessionFields } from '../../mount/config-change-event.js';
import { type Author, buildNotification, type Notification } from '../../mount/notification.js';
import { inSlices } from '../../work.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { type OpenedCommit, restoringChanges } from './stored/commit-record.js';

/** What the NETCONF stream says of a commit. It is never nothing: a commit has changes, or a part in confirming some. */
export function commitEvents(schema: Schema, note: CommitNote, changes: readonly Edit[], time: number): Notification[] {
  return [
    ...(changes.length === 0 ? [] : [configChangeEvent(schema, changes, authorOf(note), time)]),
    ...(note.confirmEvent === undefined ? [] : [confirmedCommitEvent(schema, note, time)]),
  ];
}

/** The same from the commit's record, with undefined for changes that are gone or do not fit the present modules. */
export async function storedCommitEvents(
  schema: Schema,
  { note, read }: OpenedCommit,
  time: number,
): Promise<(Notification | undefined)[]> {
  const changes = await read('changes');
  try {
    if (changes !== undefined)
      return commitEvents(schema, note, await inSlices(restoringChanges(schema, changes)), time);
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
  }
  return [undefined, ...commitEvents(schema, note, [], time)];
}

function authorOf({ user, address = '' }: CommitNote): Author {
  return user === undefined ? undefined : { user, address };
}

/** RFC 6470 §2.2 */
function confirmedCommitEvent(schema: Schema, note: CommitNote, time: number): Notification {
  const author = authorOf(note);
  const timeout = note.unconfirmed && Math.max(0, Math.round((note.unconfirmed.deadline - time) / 1000));
  const fields = { ...(author && sessionFields(author)), 'confirm-event': note.confirmEvent, timeout };
  return buildNotification(schema, ['ietf-netconf-notifications', 'netconf-confirmed-commit'], fields, time);
}
