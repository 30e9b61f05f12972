import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeBackup } from '../../../src/storage/sqlite/backup-file.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { newFolder } from '../../support/new-folder.js';

const FRAME = 24 + 4096;

/** The files as a crash leaves them after five writes. A power cut may also leave the index unwritten. */
async function crashed({ hasIndex }) {
  const [source, folder] = [newFolder(), newFolder()];
  const storage = await openSqliteStorage(source);
  for (let count = 0; count < 5; count++) await storage.log('events').append({ time: 1, data: 'x'.repeat(9000) });
  for (const ending of ['', '-wal', ...(hasIndex ? ['-shm'] : [])]) {
    copyFileSync(join(source, `yangway.db${ending}`), join(folder, `yangway.db${ending}`));
  }
  await storage.close();
  writeFileSync(join(folder, 'yangway.lock'), '');
  return folder;
}

function spoil(folder, change) {
  const path = join(folder, 'yangway.db-wal');
  const bytes = change(readFileSync(path));
  if (bytes === undefined) rmSync(path);
  else writeFileSync(path, bytes);
}

const flip = (offset) => (bytes) => Buffer.from(bytes.with(offset, bytes.at(offset) ^ 1));
const contentsOf = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'hex'));

async function countIn(folder) {
  const storage = await openSqliteStorage(folder);
  return storage
    .log('events')
    .lastSequence()
    .finally(() => storage.close());
}

it.each([
  ['a bit of its header', false, flip(9)],
  ['a bit of an early frame', false, flip(32 + 2 * FRAME + 500)],
  ['a stretch of frames', false, (bytes) => bytes.fill(0, 3 * FRAME, 9 * FRAME)],
  ['a bit of its last write', true, flip(-100)],
  ['its end', true, (bytes) => bytes.subarray(0, -FRAME)],
  ['all its bytes', true, () => ''],
  ['its file', true, () => undefined],
])('refuses a write-ahead log that has lost %s, and changes nothing', async (_name, hasIndex, change) => {
  const folder = await crashed({ hasIndex });
  spoil(folder, change);
  const before = contentsOf(folder);
  const refusal = /yangway.db-wal": the file is damaged.*move yangway.db-wal and yangway.db-shm away/;
  await expect(countIn(folder)).rejects.toThrow(refusal);
  expect(() => writeBackup(folder, join(newFolder(), 'backup'))).toThrow(refusal);
  expect(contentsOf(folder)).toEqual(before);

  for (const ending of ['wal', 'shm']) rmSync(join(folder, `yangway.db-${ending}`), { force: true });
  expect(await countIn(folder)).toBe(0);
});

it.each([
  ['is whole', true, (bytes) => bytes, 5],
  ['ends in half a frame', true, (bytes) => Buffer.concat([bytes, bytes.subarray(32, 2000)]), 5],
  ['has its last write cut short', false, (bytes) => bytes.subarray(0, -100), 4],
  ['has a hole in its last write', false, flip(-2 * FRAME - 100), 4],
])('opens one that %s, as a crash may leave it', async (_name, hasIndex, change, count) => {
  const folder = await crashed({ hasIndex });
  spoil(folder, change);
  expect(await countIn(folder)).toBe(count);
});
