import type { LogRecord } from '../storage.js';
import type { Connection } from './connection.js';
import { decodeKey, decodeText } from './text-encoding.js';

/** A page ends at either bound, but always holds one record, however large. */
export const PAGE_ROWS = 512;
export const PAGE_BYTES = 256 * 1024;

/** What one transaction deletes, at most, since the process does nothing else meanwhile. */
const TRIM_ROWS = 4096;
const TRIM_BYTES = 4 * 1024 * 1024;

export interface LogHead {
  readonly id: number;
  readonly lastSequence: number;
  readonly lastTime: number;
}

/** Undefined for a log that never had a record. */
export function selectHead(connection: Connection, name: Buffer): LogHead | undefined {
  const sql = 'SELECT id, last_sequence, last_time FROM logs WHERE name = ?';
  const [row] = connection.rows<[number, number, number]>(sql, name);
  return row && { id: row[0], lastSequence: row[1], lastTime: row[2] };
}

export function insertRecord(connection: Connection, name: Buffer, sequence: number, time: number, data: Buffer): void {
  connection.run(
    `INSERT INTO logs (name, last_sequence, last_time) VALUES (?1, ?2, ?3)
     ON CONFLICT (name) DO UPDATE SET last_sequence = ?2, last_time = max(last_time, ?3)`,
    name,
    sequence,
    time,
  );
  connection.run('INSERT INTO records SELECT id, last_sequence, last_time, ? FROM logs WHERE name = ?', data, name);
}

export function selectNames(connection: Connection): string[] {
  return connection.rows<[Buffer]>('SELECT name FROM logs ORDER BY name').map(([name]) => decodeKey(name));
}

/** Deletes the first of the records before a sequence number, and says whether that was all of them. */
export function deleteSomeRecords(connection: Connection, name: Buffer, before: number): boolean {
  const range = 'FROM records WHERE log = (SELECT id FROM logs WHERE name = ?) AND sequence < ?';
  const sql = `SELECT sequence, length(data) ${range} ORDER BY sequence LIMIT ${TRIM_ROWS + 1}`;
  let bytes = 0;
  const firstLeft = connection.rows<[number, number]>(sql, name, before).find(([, size], index) => {
    bytes += size;
    return index === TRIM_ROWS || (index > 0 && bytes > TRIM_BYTES);
  });
  connection.run(`DELETE ${range}`, name, firstLeft?.[0] ?? before);
  return firstLeft === undefined;
}

/** As `deleteSomeRecords`, for a whole log. Its name goes with its last record. */
export function deleteSomeOfLog(connection: Connection, name: Buffer): boolean {
  if (!deleteSomeRecords(connection, name, Number.MAX_SAFE_INTEGER)) return false;
  connection.run('DELETE FROM logs WHERE name = ?', name);
  return true;
}

/** The first page of the records from `first` to `last`. Sizes come first, which SQLite knows without the data. */
export function selectPage(connection: Connection, log: number, first: number, last: number): LogRecord[] {
  const range = 'FROM records WHERE log = ? AND sequence BETWEEN ? AND ? ORDER BY sequence';
  const sizes = connection.rows<[number]>(`SELECT length(data) ${range} LIMIT ${PAGE_ROWS}`, log, first, last);
  let count = 0;
  let bytes = 0;
  for (const [size] of sizes) {
    bytes += size;
    if (count > 0 && bytes > PAGE_BYTES) break;
    count += 1;
  }
  return connection
    .rows<[number, number, Buffer]>(`SELECT sequence, time, data ${range} LIMIT ?`, log, first, last, count)
    .map(([sequence, time, data]) => ({ sequence, time, data: decodeText(data) }));
}

/** Where to read from, to start at a time. Times never fall, so a binary search spares every append an index. */
export function findSequence(connection: Connection, head: LogHead, time: number): number {
  const sql = 'SELECT time FROM records WHERE log = ? AND sequence = ?';
  let low = 1;
  let high = head.lastSequence + 1;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const [row] = connection.rows<[number]>(sql, head.id, middle);
    const isTrimmedOrEarlier = row === undefined || row[0] < time;
    if (isTrimmedOrEarlier) low = middle + 1;
    else high = middle;
  }
  return low;
}
