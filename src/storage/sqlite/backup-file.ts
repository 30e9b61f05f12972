import { existsSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RestconfError } from '../../errors.js';
import { checkWal } from './check-wal.js';
import { Connection } from './connection.js';
import { ensureFolder, writeNewFile } from './files.js';
import { APPLICATION_IDS, DATABASE_NAME, faultOfFormat } from './format.js';
import { lockFolder } from './lock-folder.js';
import { DAMAGED, sqliteCodeOf, storageError } from './storage-error.js';
import { decodeText } from './text-encoding.js';

/** A gateway that is starting or stopping has the file to itself for a moment. */
const BUSY_MILLISECONDS = 10_000;
/** Few, since a record can be large. */
const ROWS_AT_ONCE = 16;

/** Copies the store in a folder, as it is at one moment, to a new file. A gateway may be serving from it. */
export function writeBackup(folder: string, file: string): void {
  const path = join(folder, DATABASE_NAME);
  ensureFolder(dirname(file));
  writeNewFile(file, (draft) => {
    const { mtimeMs } = statSync(path);
    // Without a log there is no writer. Reading the file as immutable needs no room and no right to write beside it.
    const isAtRest = !existsSync(`${path}-wal`) && !existsSync(`${path}-shm`);
    if (!isAtRest) checkWalUnlessServed(folder, path);
    copyDatabase({ path, mode: isAtRest ? 'immutable' : 'ro', kind: 'store' }, draft, file);
    if (isAtRest && statSync(path).mtimeMs !== mtimeMs) {
      throw storageError('read', path, 'a gateway started on it during the backup; try again');
    }
  });
}

/** Makes the store in an empty folder from a backup, which is only read. */
export function readBackup(file: string, folder: string): void {
  const path = join(folder, DATABASE_NAME);
  if (!existsSync(file)) throw storageError('read', file, 'there is no such file, or this user cannot see it');
  if (!statSync(file).isFile()) throw storageError('read', file, 'it is not a file, as a backup is');
  writeNewFile(path, (draft) => copyDatabase({ path: file, mode: 'immutable', kind: 'backup' }, draft, folder));
}

function checkWalUnlessServed(folder: string, path: string): void {
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(folder);
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
    // Any other fault is that of a folder which cannot be written, so that no gateway serves from it.
    if (error.tag === 'in-use') return;
  }
  try {
    checkWal(path);
  } finally {
    unlock?.();
  }
}

interface Source {
  readonly path: string;
  readonly mode: 'ro' | 'immutable';
  readonly kind: keyof typeof APPLICATION_IDS;
}

/** The copy is of the other kind, and has none of the free pages, where deleted secrets linger. */
function copyDatabase({ path, mode, kind }: Source, draft: string, target: string): void {
  const damaged = kind === 'store' ? DAMAGED : 'the file is damaged or is not a backup';
  let connection: Connection | undefined;
  try {
    connection = new Connection(path, mode, BUSY_MILLISECONDS);
    const fault = faultOfFormat(connection, kind);
    if (fault !== undefined) throw storageError('read', path, fault === DAMAGED ? damaged : fault);
    connection.run('VACUUM store INTO CAST(? AS TEXT)', Buffer.from(draft));
    connection.close();
    connection = new Connection(draft, 'rw');
    if (!isSound(connection)) throw storageError('read', path, damaged);
    const id = APPLICATION_IDS[kind === 'store' ? 'backup' : 'store'];
    connection.execute(`PRAGMA store.journal_mode = MEMORY; PRAGMA store.application_id = ${id}`);
  } catch (error) {
    const code = sqliteCodeOf(error);
    if (code === 'CORRUPT' || code === 'NOTADB' || code === 'CONSTRAINT') throw storageError('read', path, damaged);
    if (code === 'FULL' || code === 'IOERR') throw storageError('write to', target, error);
    throw storageError('read', path, error);
  } finally {
    connection?.close();
    rmSync(`${draft}-journal`, { force: true });
  }
}

/** It throws at a text that does not match its checksum. */
function isSound(connection: Connection): boolean {
  if (connection.rows('PRAGMA store.integrity_check(1)')[0]?.[0] !== 'ok') return false;
  for (const source of ['data FROM records', 'value FROM entries']) {
    const sql = `SELECT rowid, ${source} WHERE rowid > ? ORDER BY rowid LIMIT ${ROWS_AT_ONCE}`;
    const rowsAfter = (id = 0): [number, Buffer][] => connection.rows(sql, id);
    for (let rows = rowsAfter(); rows.length > 0; rows = rowsAfter(rows.at(-1)?.[0])) {
      for (const [, bytes] of rows) decodeText(bytes);
    }
  }
  return true;
}
