import { parseTime } from '../../../clock.js';
import { type DataNode, isKey } from '../../../data/node.js';
import { RestconfError } from '../../../errors.js';
import type { Schema } from '../../../yang/schema.js';
import { configChangeEvent } from '../../config-change-event.js';
import type { Notification } from '../../notification.js';
import { isRow, type Row } from '../../stored/row.js';
import { isStoredChange, restoreChange, storeChange } from '../../stored/stored-change.js';
import { TreeReader } from '../../stored/tree-reader.js';
import { writeRows } from '../../stored/write-rows.js';

/** One line of JSON. docs/storage.md describes it. */
export function storeEvent({ eventTime: time, root, cause }: Notification): string {
  if (cause === undefined) return JSON.stringify({ time, rows: [...writeRows(root, 'event')].flat() });
  const changes = cause.changes.map((change) => storeChange(change, 'outline'));
  const { user, address, sessionId } = cause.author ?? {};
  return JSON.stringify({ time, user, address, sessionId, changes });
}

/** Undefined if the line is damaged, or does not fit the present modules. */
export function restoreEvent(schema: Schema, line: string): Notification | undefined {
  try {
    const { time, rows, user, address, sessionId, changes } = Object(JSON.parse(line));
    if (typeof time !== 'string' || !/^\d{4}-/.test(time)) return undefined;
    if (Array.isArray(rows)) return rows.every(isRow) ? eventOfRows(schema, time, rows) : undefined;
    if (!Array.isArray(changes) || !changes.every(isStoredChange) || Number.isNaN(parseTime(time))) return undefined;
    if (sessionId !== undefined && !Number.isInteger(sessionId)) return undefined;
    const author = typeof user === 'string' && typeof address === 'string' ? { user, address, sessionId } : undefined;
    const edits = changes.map((change) => restoreChange(schema, change, 'outline'));
    return configChangeEvent(schema, edits, author, parseTime(time));
  } catch (error) {
    if (error instanceof RestconfError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function eventOfRows(schema: Schema, eventTime: string, rows: readonly Row[]): Notification | undefined {
  const reader = new TreeReader(schema, { schema: schema.root, isWholeList: false }, 'event');
  for (const row of rows) reader.add(row);
  const root = reader.finish();
  return root.kind === 'branch' && leadsToNotification(root) ? { eventTime, root } : undefined;
}

function leadsToNotification(node: DataNode): boolean {
  if (node.schema.kind === 'notification') return true;
  if (node.kind !== 'branch' && node.kind !== 'list') return false;
  const [only, other] =
    node.kind === 'list' ? node.entries.values() : node.children.filter(({ schema }) => !isKey(schema));
  return only !== undefined && other === undefined && leadsToNotification(only);
}
