import type { Notification } from '../../../client/index.js';
import { objectOf } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import { changesIn } from '../../../client/subscribing/changes-in.js';
import { PUSH_CHANGE_UPDATE, PUSH_UPDATE } from '../../../client/subscribing/names.js';
import { escapeControls } from './escape-controls.js';
import { formatData } from './format-data.js';
import { formatEdits } from './format-edits.js';
import { formatPairs } from './leaves-of.js';

/** A row for an event or for each change, and a block for a whole selection. */
export function formatNotification({ eventTime, name, content }: Notification, width: number): string[] {
  const row = (text: string): string => `${formatTime(eventTime)}  ${text}`.trimEnd();
  const warning = 'incomplete-update' in content ? [row('incomplete-update')] : [];
  if (name === PUSH_CHANGE_UPDATE) {
    return [...formatEdits(changesIn(content)).map(row), ...warning];
  }
  const title = escapeControls(localName(name));
  if (name !== PUSH_UPDATE) return [row(`${title}  ${formatPairs(content)}`)];
  const lines = formatData(objectOf(content, 'datastore-contents') ?? {}, width - 2);
  return [row(title), ...lines.map((line) => `  ${line}`), ...warning];
}

/** Local time, with the date unless it is today's. */
function formatTime(eventTime: string): string {
  const time = new Date(eventTime);
  if (Number.isNaN(time.getTime())) return escapeControls(eventTime);
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, -1)
    .replace('T', ' ');
  return time.toDateString() === new Date().toDateString() ? local.slice(local.indexOf(' ') + 1) : local;
}
