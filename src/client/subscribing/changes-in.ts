import type { Edit } from '../client.js';
import { type JsonObject, memberOf } from '../json.js';
import { editsOf } from '../send-edit.js';

/** The edits of a `push-change-update`. Any other notification's content has none. */
export function changesIn(content: JsonObject): readonly Edit[] {
  return editsOf(memberOf(content, 'datastore-changes', 'yang-patch'));
}
