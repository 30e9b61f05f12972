import type { Edit } from '../../data/edit.js';
import { RestconfError } from '../../errors.js';
import { configChangeEvent, sessionFields } from '../../mount/config-change-event.js';
import { type Author, buildNotification, type Notification } from '../../mount/notification.js';
import type { LogRecord } from '../../storage/storage.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitNote } from './commit.js';
import { parseCommit, restoreChanges } from './stored/commit-record.js';

/** What the NETCONF stream says of a commit. It is never nothing: a commit has changes, or a part in confirming some. */
export function commitEvents(schema: Schema, note: CommitNote, changes: readonly Edit[], time: number): Notification[] {
  return [
    ...(changes.length === 0 ? [] : [configChangeEvent(schema, changes, authorOf(note), time)]),
    ...(note.confirmEvent === undefined ? [] : [confirmedCommitEvent(schema, note, time)]),
  ];
}

/** The same from the commit's record, with undefined for changes that do not fit the present modules. */
export function storedCommitEvents(schema: Schema, { data, time }: LogRecord): (Notification | undefined)[] {
  const { note, changes } = parseCommit(data);
  try {
    return commitEvents(schema, note, restoreChanges(schema, changes), time);
  } catch (error) {
    if (error instanceof RestconfError) return [undefined, ...commitEvents(schema, note, [], time)];
    throw error;
  }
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
