import { RestconfError } from '../../../errors.js';
import type { Log, LogRecord } from '../../../storage/storage.js';

/** The records that are sent together share a sync, during which the process may do nothing else. */
const CHARACTERS_AT_ONCE = 2 * 1024 * 1024;

export interface Appended {
  /** How many of the records are on disk. They are the first ones. */
  readonly count: number;
  readonly failure?: unknown;
}

/** Appends records right after the one numbered `last`, and stops at the first that fails. It never rejects. */
export async function appendRecords(
  log: Log,
  last: number,
  records: readonly Omit<LogRecord, 'sequence'>[],
): Promise<Appended> {
  let count = 0;
  let sent: Promise<number | undefined>[] = [];
  let characters = 0;
  for (const [index, record] of records.entries()) {
    sent.push(log.append(record, { expectedLast: last + index }));
    characters += record.data.length;
    if (characters < CHARACTERS_AT_ONCE && index + 1 < records.length) continue;
    for (const outcome of await Promise.allSettled(sent)) {
      if (outcome.status === 'rejected') return { count, failure: outcome.reason };
      if (outcome.value === undefined) {
        return { count, failure: new RestconfError('operation-failed', 'Something else has written to its log.') };
      }
      count += 1;
    }
    sent = [];
    characters = 0;
  }
  return { count };
}
