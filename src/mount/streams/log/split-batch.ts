import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseTime } from '../../../clock.js';
import type { Notification } from '../../notification.js';
import { EVENTS_IN_A_TURN } from '../events-in-a-turn.js';
import { storeEvent } from './stored-event.js';

/** The events of one record. */
export interface Part {
  readonly events: readonly Notification[];
  readonly lines: string;
  readonly latest: number;
}

interface StoredLine {
  readonly event: Notification;
  readonly line: string;
  /** With its line break. */
  readonly bytes: number;
  readonly time: number;
}

/** A reader holds whole records. */
const MOST_BYTES_IN_A_RECORD = 256 * 1024;
/** A trim drops whole records, so each is a small share of its log. */
const SHARE_OF_A_RECORD = 1 / 16;

/**
 * Only a record of one event can be longer than the bounds. `logBytes` is the size that the log is kept within, and `now`
 * stands in for an event time that cannot be read.
 */
export async function splitBatch(events: readonly Notification[], logBytes: number, now: number): Promise<Part[]> {
  const stored: StoredLine[] = [];
  for (const [index, event] of events.entries()) {
    if (index > 0 && index % EVENTS_IN_A_TURN === 0) await nextTurn();
    const line = storeEvent(event);
    stored.push({ event, line, bytes: Buffer.byteLength(line) + 1, time: timeOf(event, now) });
  }
  return groupLines(stored, logBytes).map((group) => ({
    events: group.map(({ event }) => event),
    lines: group.map(({ line }) => line).join('\n'),
    latest: Math.max(...group.map(({ time }) => time)),
  }));
}

function groupLines(stored: readonly StoredLine[], logBytes: number): StoredLine[][] {
  const mostIfKept = Math.min(MOST_BYTES_IN_A_RECORD, logBytes * SHARE_OF_A_RECORD);
  const groups: StoredLine[][] = [];
  let bytesLeft = stored.reduce((sum, { bytes }) => sum + bytes, 0);
  let bytesInGroup = 0;
  for (const line of stored) {
    // What the rest of the batch pushes out of the log at once is not worth many small records.
    const most = bytesLeft > logBytes ? MOST_BYTES_IN_A_RECORD : mostIfKept;
    if (groups.length === 0 || bytesInGroup + line.bytes > most) {
      groups.push([]);
      bytesInGroup = 0;
    }
    groups.at(-1)?.push(line);
    bytesInGroup += line.bytes;
    bytesLeft -= line.bytes;
  }
  return groups;
}

export function timeOf({ eventTime }: Notification, now: number): number {
  const time = parseTime(eventTime);
  return Number.isNaN(time) ? Math.ceil(now) : time;
}
