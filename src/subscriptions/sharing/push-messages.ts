import { Content, type Fields } from '../../data/build-branch.js';
import type { Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import { yangPatchFields } from '../../data/yang-patch-fields.js';
import { buildNotification, type Notification } from '../../mount/notification.js';
import type { Schema } from '../../yang/schema.js';
import { BLANK } from '../delivery/message.js';
import { TXID, YP } from '../names.js';

export interface Patch {
  readonly edits: readonly Edit[];
  readonly isIncomplete: boolean;
  readonly commit: number | undefined;
}

/** Its blanks are the event time and the subscription's id. */
export function pushUpdate(schema: Schema, selected: BranchNode, isIncomplete: boolean): Notification {
  const contents = new Content({ encoding: 'nodes', nodes: selected.children });
  return withBlanks(schema, 'push-update', isIncomplete, { 'datastore-contents': contents });
}

/** Its blanks are the event time, the subscription's id and the patch's id. */
export function pushChangeUpdate(schema: Schema, { edits, isIncomplete, commit }: Patch): Notification {
  return withBlanks(schema, 'push-change-update', isIncomplete, {
    'datastore-changes': { 'yang-patch': { ...yangPatchFields(BLANK, edits), [`${TXID}:etag-value`]: commit } },
  });
}

function withBlanks(schema: Schema, name: string, isIncomplete: boolean, content: Fields): Notification {
  const fields = { id: BLANK, ...content, 'incomplete-update': isIncomplete ? '' : undefined };
  return { ...buildNotification(schema, [YP, name], fields, 0), eventTime: BLANK };
}
