import type { Log, LogRecord } from '../../../storage/storage.js';
import type { Schema } from '../../../yang/schema.js';
import type { Notification } from '../../notification.js';
import type { CommitSource, StoredCommit } from '../commit-source.js';
import { linesOf, parseHead, type RecordHead } from './event-record.js';
import type { Span } from './log-index.js';
import { isBefore, type Place, placeAt } from './place.js';
import { restoreEvent } from './stored-event.js';

export interface LogSources {
  readonly schema: Schema;
  readonly records: Log;
  readonly commits: CommitSource | undefined;
}

/** Each makes one event, or gives undefined if it is lost. */
type EventMakers = readonly (() => Notification | undefined)[];

/** A commit, or a record of other events. */
export interface Entry extends Span {
  readonly from: Place;
  /** Nothing is decoded until it is asked for. */
  events(): EventMakers | Promise<EventMakers>;
}

/** Merges the two logs, from the entry that `after` lies in or before. It stops short where an entry is missing. */
export async function* readEntries(sources: LogSources, after: Place, upTo: Place): AsyncGenerator<Entry> {
  const { schema, records, commits } = sources;
  const laterRecords = records.read({ sequence: after.record + 1 })[Symbol.asyncIterator]();
  const laterCommits = commits?.read(after.commit)[Symbol.asyncIterator]();
  let from = placeAt(after.commit, after.record);
  let wholeUpTo = 0;

  async function* commitsUpTo(last: number): AsyncGenerator<Entry> {
    while (commits !== undefined && from.commit < last && isBefore(from, upTo)) {
      const record: StoredCommit | undefined = (await laterCommits?.next())?.value;
      if (record?.sequence !== from.commit + 1) return;
      const events = async (): Promise<EventMakers> => (await record.events()).map((event) => () => event);
      const end = placeAt(record.sequence, from.record);
      yield { from, end, bytes: record.bytes, time: record.time, latest: record.time, events };
      from = end;
    }
  }

  try {
    while (isBefore(from, upTo)) {
      const record: LogRecord | undefined = (await laterRecords.next()).value;
      if (record === undefined) return yield* commitsUpTo(Number.POSITIVE_INFINITY);
      if (record.sequence !== from.record + 1) return;
      const { sequence, time, data } = record;
      const head = parseHead(data);
      if (head !== undefined && from.commit < head.commit) {
        yield* commitsUpTo(head.commit);
        if (from.commit < head.commit || !isBefore(from, upTo)) return;
      }
      if (sequence > wholeUpTo) wholeUpTo = head === undefined ? sequence : await endOfBatch(records, sequence, head);
      const end = placeAt(from.commit, sequence);
      const events = (): (() => Notification | undefined)[] =>
        linesOf(data).map((line) => () => restoreEvent(schema, line));
      if (sequence <= wholeUpTo) {
        yield { from, end, bytes: Buffer.byteLength(data), time, latest: head?.latest ?? time, events };
      }
      from = end;
    }
  } finally {
    await Promise.all([laterRecords.return?.(), laterCommits?.return?.()]);
  }
}

/** The sequence number of the last record of a batch, or 0 if a crash or a failed write cut the batch short. */
async function endOfBatch(records: Log, sequence: number, { part, parts }: RecordHead): Promise<number> {
  if (part === parts) return sequence;
  const last = sequence + parts - part;
  for await (const record of records.read({ sequence: last })) {
    const head = parseHead(record.data);
    // A damaged record counts as the last part, so that it shows as a gap and hides no others.
    return head === undefined || (record.sequence === last && head.part === parts && head.parts === parts) ? last : 0;
  }
  return 0;
}
