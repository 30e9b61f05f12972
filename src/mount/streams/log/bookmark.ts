import type { Bookmark } from '../replay-log.js';
import type { Place } from './place.js';

/** No leading zero, so that a place has one text, and few enough digits that the sum of two is exact. */
const COUNT = '(0|[1-9][0-9]{0,14})';
const BOOKMARK = new RegExp(`^([0-9a-f]{1,32})-${COUNT}-${COUNT}-${COUNT}(?:-(?!0)${COUNT})?$`);

/** bookmark = log-id "-" commit "-" record "-" event [ "-" unstored ] */
export function formatBookmark(logId: string, { commit, record, event, unstored }: Place): Bookmark {
  return `${logId}-${commit}-${record}-${event}${unstored === 0 ? '' : `-${unstored}`}`;
}

/** Undefined for any text that `formatBookmark` would not give for this log. */
export function parseBookmark(logId: string, text: string): Place | undefined {
  const [, id, commit, record, event, unstored = 0] = BOOKMARK.exec(text) ?? [];
  if (id !== logId) return undefined;
  return { commit: Number(commit), record: Number(record), event: Number(event), unstored: Number(unstored) };
}
