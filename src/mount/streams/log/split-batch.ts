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

/** A record ends with the event that takes it past this. A reader holds whole records. */
const CHARACTERS_IN_A_RECORD = 256 * 1024;

/** `now` stands in for an event time that cannot be read. */
export async function splitBatch(events: readonly Notification[], now: number): Promise<Part[]> {
  const parts: Part[] = [];
  let lines: string[] = [];
  let characters = 0;
  for (const [index, event] of events.entries()) {
    if (index > 0 && index % EVENTS_IN_A_TURN === 0) await nextTurn();
    const line = storeEvent(event);
    lines.push(line);
    characters += line.length;
    if (characters < CHARACTERS_IN_A_RECORD && index + 1 < events.length) continue;
    const held = events.slice(index + 1 - lines.length, index + 1);
    parts.push({ events: held, lines: lines.join('\n'), latest: Math.max(...held.map((one) => timeOf(one, now))) });
    lines = [];
    characters = 0;
  }
  return parts;
}

export function timeOf({ eventTime }: Notification, now: number): number {
  const time = parseTime(eventTime);
  return Number.isNaN(time) ? Math.ceil(now) : time;
}
