import { renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkWal } from './check-wal.js';
import { Connection } from './connection.js';
import { ensureFile, requireWritable, syncFolder } from './files.js';
import { APPLICATION_IDS, FORMAT_VERSION, faultOfFormat, TABLES } from './format.js';
import { DAMAGED, storageError } from './storage-error.js';

/** `fullfsync` is for macOS, where a plain sync stops at the drive's cache. */
const DURABILITY = 'PRAGMA store.synchronous = FULL; PRAGMA fullfsync = ON;';
const IDLE_WAL_BYTES = 16 * 1024 * 1024;
const BUSY_MILLISECONDS = 250;
/** A start must not read gigabytes of events. In a larger file, damage among the records shows when they are read. */
const LARGEST_FILE_CHECKED_WHOLE = 32 * 1024 * 1024;

/** Opens the store's file, and makes it if there is none. The caller holds the folder's lock. */
export function openDatabase(path: string): Connection {
  let connection: Connection | undefined;
  try {
    for (const file of [path, `${path}-wal`, `${path}-shm`]) requireWritable(file);
    if (statSync(path, { throwIfNoEntry: false }) === undefined) create(path);
    else inspect(path);
    connection = new Connection(path, 'rw', BUSY_MILLISECONDS);
    connection.execute(`
      PRAGMA store.journal_size_limit = ${IDLE_WAL_BYTES};
      ${DURABILITY}`);
    switchToWal(connection);
    return connection;
  } catch (error) {
    connection?.close();
    throw storageError('open', path, error);
  }
}

/** The switch changes only the header. It uses no journal file, as `inspect` could not get past one left by a crash. */
function switchToWal(connection: Connection): void {
  const journalMode = (): unknown => connection.rows('PRAGMA store.journal_mode')[0]?.[0];
  if (journalMode() === 'wal') return;
  connection.execute('PRAGMA store.journal_mode = MEMORY; PRAGMA store.journal_mode = WAL');
  if (journalMode() === 'wal') return;
  throw storageError('open', connection.path, 'its file system cannot hold a write-ahead log; choose a local disk');
}

/** The file gets its name only when it is whole, so a crash here leaves nothing that looks like a damaged store. */
function create(path: string): void {
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) {
    throw storageError('open', path, 'it is missing, but its -wal file holds data; restore it, or move that file away');
  }
  const draft = `${path}.new`;
  rmSync(draft, { force: true });
  ensureFile(draft);
  const connection = new Connection(draft, 'rw');
  try {
    connection.execute(`PRAGMA store.journal_mode = MEMORY; ${DURABILITY}`);
    connection.transaction(() => {
      connection.execute(`PRAGMA store.application_id = ${APPLICATION_IDS.store}`);
      connection.execute(`PRAGMA store.user_version = ${FORMAT_VERSION}`);
      for (const [name, columns] of Object.entries(TABLES)) {
        connection.execute(`CREATE TABLE store.${name} (${columns}) STRICT`);
      }
    });
  } finally {
    connection.close();
  }
  renameSync(draft, path);
  syncFolder(dirname(path));
}

/** Looks through a read-only connection, since any other would fold a leftover journal into a file that we refuse. */
function inspect(path: string): void {
  const file = statSync(path);
  if (!file.isFile()) throw storageError('open', path, 'it is not a file');
  // SQLite takes a file of one byte for an empty one too.
  if (file.size <= 1) throw storageError('open', path, DAMAGED);
  checkWal(path);
  const connection = new Connection(path, 'ro', BUSY_MILLISECONDS);
  try {
    const fault = faultOfFormat(connection, 'store') ?? faultOfPages(connection, file.size);
    if (fault !== undefined) throw storageError('open', path, fault);
  } finally {
    connection.close();
  }
}

function faultOfPages(connection: Connection, bytes: number): string | undefined {
  const isSound = (part: string): boolean => connection.rows(`PRAGMA store.quick_check(${part})`)[0]?.[0] === 'ok';
  const parts = bytes > LARGEST_FILE_CHECKED_WHOLE ? ['logs', 'entries'] : ['1'];
  return parts.every(isSound) ? undefined : DAMAGED;
}
