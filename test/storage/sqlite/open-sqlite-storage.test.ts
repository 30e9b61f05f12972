import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RestconfError } from '../../../src/errors.js';
import { Connection } from '../../../src/storage/sqlite/connection.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { newFolder } from '../../support/new-folder.js';
import { collect, describeStorageContract } from '../storage-contract.js';

describeStorageContract('SQLite', async () => {
  const folder = newFolder();
  return () => openSqliteStorage(folder);
});

async function open(folder) {
  const storage = await openSqliteStorage(folder);
  onTestFinished(() => storage.close());
  return storage;
}

const fill = (log, count) =>
  Promise.all(Array.from({ length: count }, () => log.append({ time: 1, data: 'x'.repeat(1000) })));

async function expectRefusal(folder, path, reason) {
  const error = await open(folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RestconfError);
  expect(error.message).toContain(JSON.stringify(path));
  expect(error.message).toMatch(reason);
  expect(error.message).not.toContain('\n');
}

function inAnotherProcess(path, sql) {
  const script = `console.log(new (require('libsql'))(process.argv[1]).prepare(process.argv[2]).pluck().all().join())`;
  return spawnSync(process.execPath, ['-e', script, path, sql], { encoding: 'utf8' });
}

describe('the folder', () => {
  it('is made, with its files, for the owner alone, whatever its name', async () => {
    const folder = join(newFolder(), 'new', "it's 100%25 é?mode=ro#");
    await (await open(folder)).keyValue.put('a', 'b');
    const modeOf = (name) => statSync(join(folder, name)).mode & 0o777;
    expect(modeOf('.')).toBe(0o700);
    expect(Object.fromEntries(readdirSync(folder).map((name) => [name, modeOf(name)]))).toEqual({
      'yangway.db': 0o600,
      'yangway.db-shm': 0o600,
      'yangway.db-wal': 0o600,
      'yangway.lock': 0o600,
    });
  });

  it('refuses a second open, keeps its lock after that, and stays readable by another process', async () => {
    const folder = newFolder();
    await fill((await open(folder)).log('events'), 3);
    await expectRefusal(folder, folder, /in use by another yangway/);
    expect(inAnotherProcess(join(folder, 'yangway.lock'), 'BEGIN IMMEDIATE').stderr).toContain('SQLITE_BUSY');
    expect(inAnotherProcess(join(folder, 'yangway.db'), 'SELECT count(*) FROM records').stdout).toBe('3\n');
  });

  it('stays locked for a caller who keeps only a log', async () => {
    const folder = newFolder();
    const log = await openSqliteStorage(folder).then((storage) => storage.log('events'));
    setFlagsFromString('--expose-gc');
    for (let round = 0; round < 3; round++) {
      await nextTurn();
      runInNewContext('gc()');
    }
    await expectRefusal(folder, folder, /in use/);
    expect(await fill(log, 1)).toEqual([1]);
  });

  it('holds one whole file after close', async () => {
    const folder = newFolder();
    await (await open(folder)).close();
    const storage = await open(folder);
    await fill(storage.log('events'), 3);
    await storage.close();
    expect(readdirSync(folder)).toEqual(['yangway.db', 'yangway.lock']);
  });

  it('recovers from a crash during the first start', async () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'yangway.db.new'), 'half written');
    expect(await fill((await open(folder)).log('events'), 1)).toEqual([1]);
  });

  it('needs no rollback journal, which a crash could leave behind', async () => {
    const folder = newFolder();
    symlinkSync(join(folder, 'absent', 'journal'), join(folder, 'yangway.db-journal'));
    expect(await fill((await open(folder)).log('events'), 1)).toEqual([1]);
  });

  it('must not be a file, lie below one or have no name', async () => {
    const file = join(newFolder(), 'file');
    writeFileSync(file, 'mine');
    await expectRefusal(file, file, /is a file/);
    await expectRefusal(join(file, 'data'), join(file, 'data'), /is a file/);
    await expectRefusal('', '', /empty/);
    expect(readFileSync(file, 'utf8')).toBe('mine');
  });

  it('must be writable', async () => {
    const folder = newFolder();
    const isRoot = process.geteuid() === 0;
    chmodSync(folder, 0o555);
    if (isRoot) process.seteuid(65534);
    try {
      await expect(open(folder)).rejects.toThrow(new RegExp(`^Cannot write to "${folder}.*": permission denied$`));
      await expectRefusal(join(folder, 'data'), join(folder, 'data'), /permission denied/);
    } finally {
      if (isRoot) process.seteuid(0);
    }
  });
});

describe('the file', () => {
  const runSql = (sql) => (path) => {
    const connection = new Connection(path, 'rw');
    connection.execute(sql);
    connection.close();
  };
  const rewrite = (change) => (path) => writeFileSync(path, change(readFileSync(path)));

  it.each([
    ['a newer format', runSql('PRAGMA store.user_version = 2'), /format 2, and this one reads format 1/],
    ["another program's database", runSql('PRAGMA store.application_id = 0'), /another program's database/],
    ['a missing table', runSql('DROP TABLE entries'), /damaged/],
    ['text', rewrite(() => 'not a database\n'.repeat(100)), /not a database/],
    ['an empty file', rewrite(() => ''), /damaged/],
    ['a file cut short', rewrite((bytes) => bytes.subarray(0, bytes.length / 2)), /damaged/],
    ['a ruined page', rewrite((bytes) => bytes.fill(7, 20 * 4096, 21 * 4096)), /damaged/],
  ])('refuses %s, leaves it as it is, and lets go of the folder', async (_name, spoil, reason) => {
    const folder = newFolder();
    const path = join(folder, 'yangway.db');
    const storage = await open(folder);
    await fill(storage.log('events'), 200);
    await storage.close();
    const sound = readFileSync(path);
    spoil(path);
    const spoiled = readFileSync(path);

    await expectRefusal(folder, path, reason);
    expect(readFileSync(path).equals(spoiled)).toBe(true);
    writeFileSync(path, sound);
    expect(await (await open(folder)).log('events').lastSequence()).toBe(200);
  });

  it('notices a changed byte in a record or a value, and gives the others', async () => {
    const folder = newFolder();
    const before = await open(folder);
    await Promise.all(['spoil me', 'sound'].map((data) => before.log('events').append({ time: 1, data })));
    await before.keyValue.put('key', 'spoil me');
    await before.close();
    rewrite((bytes) => Buffer.from(bytes.toString('latin1').replaceAll('spoil', 'spoik'), 'latin1'))(
      join(folder, 'yangway.db'),
    );
    const storage = await open(folder);
    await expect(storage.keyValue.get('key')).rejects.toThrow('the file is damaged');
    await expect(collect(storage.log('events').read({ sequence: 1 }))).rejects.toThrow('the file is damaged');
    expect(await collect(storage.log('events').read({ sequence: 2 }))).toEqual([
      { sequence: 2, time: 1, data: 'sound' },
    ]);
  });

  it('recovers the writes in a leftover journal, and never discards one', async () => {
    const [source, folder] = [newFolder(), newFolder()];
    const path = join(folder, 'yangway.db');
    await fill((await open(source)).log('events'), 5);
    copyFileSync(join(source, 'yangway.db-wal'), `${path}-wal`);
    await expectRefusal(folder, path, /missing, but its -wal file holds data/);
    writeFileSync(path, '');
    await expectRefusal(folder, path, /damaged/);
    rmSync(path);
    copyFileSync(join(source, 'yangway.db'), path);
    expect(await (await open(folder)).log('events').lastSequence()).toBe(5);
  });

  it('reuses trimmed space', async () => {
    const folder = newFolder();
    const sizes = [];
    for (let round = 0; round < 5; round++) {
      const storage = await open(folder);
      await storage.log('events').trim(Number.MAX_SAFE_INTEGER);
      await fill(storage.log('events'), 1000);
      await storage.close();
      sizes.push(statSync(join(folder, 'yangway.db')).size);
    }
    expect(sizes[4]).toBeLessThan(sizes[0] * 1.1);
  });

  it('holds a record of 100 MB', async () => {
    const log = (await open(newFolder())).log('events');
    const data = '0123456\0é'.repeat(10_000_000);
    await log.append({ time: 1, data });
    const [record] = await collect(log.read({ sequence: 1 }));
    expect(record.data === data).toBe(true);
  });
});
