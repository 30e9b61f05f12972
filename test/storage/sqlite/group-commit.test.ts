import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Connection } from '../../../src/storage/sqlite/connection.js';
import { GroupCommit } from '../../../src/storage/sqlite/group-commit.js';
import { PAGE_BYTES, PAGE_ROWS, selectPage } from '../../../src/storage/sqlite/log-queries.js';
import { openDatabase } from '../../../src/storage/sqlite/open-database.js';
import { SqliteKeyValue } from '../../../src/storage/sqlite/sqlite-key-value.js';
import { SqliteLog } from '../../../src/storage/sqlite/sqlite-log.js';
import { CHECKSUM_BYTES } from '../../../src/storage/sqlite/text-encoding.js';
import { WaitingTails } from '../../../src/storage/sqlite/waiting-tails.js';
import { newFolder } from '../../support/new-folder.js';

function setUp(limits?) {
  const connection = openDatabase(join(newFolder(), 'yangway.db'));
  const store = new GroupCommit(connection, limits);
  onTestFinished(() => store.close());
  const log = new SqliteLog('events', store, new WaitingTails());
  return { connection, log, keyValue: new SqliteKeyValue(store), append: (data) => log.append({ time: 1, data }) };
}

const outcomesOf = async (writes) =>
  (await Promise.allSettled(writes)).map((outcome) => outcome.value ?? outcome.reason?.status);

it('syncs the write-ahead log at every commit', () => {
  const { connection } = setUp();
  expect(connection.rows('PRAGMA store.journal_mode')).toEqual([['wal']]);
  expect(connection.rows('PRAGMA store.synchronous')).toEqual([[2]]);
});

it('commits the writes of one turn together, across awaits', async () => {
  const { connection, log, keyValue, append } = setUp();
  const transaction = vi.spyOn(connection, 'transaction');
  const writes = [append('a'), keyValue.put('key', 'value')];
  expect(await keyValue.get('key')).toBeUndefined();
  await Promise.all([...writes, append('b'), log.trim(2)]);
  expect(transaction).toHaveBeenCalledTimes(1);
});

it('rejects a whole group on a full disk, shows none of it, and works again once there is room', async () => {
  const { connection, log, keyValue, append } = setUp();
  const first = log.tail({ sequence: 1 }, new AbortController().signal).next();
  connection.execute('PRAGMA store.max_page_count = 20');
  const writes = [append('lost'), keyValue.put('key', 'lost'), append('x'.repeat(1_000_000))];
  const message = `Cannot write to "${connection.path}": the disk is full`;
  await Promise.all(writes.map((write) => expect(write).rejects.toMatchObject({ name: 'RestconfError', message })));
  expect([await log.lastSequence(), await keyValue.get('key')]).toEqual([0, undefined]);

  connection.execute('PRAGMA store.max_page_count = 10000');
  expect(await Promise.all([append('kept'), append('x'.repeat(1_000_000))])).toEqual([1, 2]);
  expect((await first).value.data).toBe('kept');
});

it('rejects writes while the store is read-only, and works again after', async () => {
  const { connection, append } = setUp();
  connection.execute('PRAGMA query_only = ON');
  await expect(append('a')).rejects.toThrow(/it is read-only$/);
  connection.execute('PRAGMA query_only = OFF');
  expect(await append('a')).toBe(1);
});

it('writes beside a reader, but not beside another writer', async () => {
  const { connection, append } = setUp();
  const other = new Connection(connection.path, 'rw');
  onTestFinished(() => other.close());
  other.execute('BEGIN; SELECT * FROM records');
  expect(await append('a')).toBe(1);
  other.execute('ROLLBACK; BEGIN IMMEDIATE');
  await expect(append('b')).rejects.toThrow(/another program has locked it$/);
  other.close();
  expect(await append('c')).toBe(2);
});

it('refuses only the writes past a bound, and has room again in the next turn', async () => {
  const { append } = setUp({
    bytesPerWrite: 6 + CHECKSUM_BYTES,
    queuedWrites: 3,
    queuedBytes: 10 + 2 * CHECKSUM_BYTES,
  });
  expect(await outcomesOf(['a', 'b', 'c', 'd'].map(append))).toEqual([1, 2, 3, 503]);
  expect(await outcomesOf(['éééé', '123456', '12345', '1234'].map(append))).toEqual([413, 4, 503, 5]);
});

it('bounds a page by rows and by bytes, yet never leaves it empty', async () => {
  const { connection, append } = setUp();
  const sizes = [PAGE_BYTES / 2, PAGE_BYTES / 2, PAGE_BYTES * 2, ...Array(PAGE_ROWS + 1).fill(1)];
  await Promise.all(sizes.map((size) => append('x'.repeat(Math.max(0, size - CHECKSUM_BYTES)))));
  const lengths = [1, 3, 4].map((first) => selectPage(connection, 1, first, sizes.length).length);
  expect(lengths).toEqual([2, 1, PAGE_ROWS]);
});
