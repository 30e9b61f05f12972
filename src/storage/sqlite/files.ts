import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { storageError } from './storage-error.js';

/** Makes the folder, for its owner alone, unless it exists. */
export function ensureFolder(folder: string): void {
  try {
    const firstMade = mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (let made = folder; firstMade !== undefined && made.startsWith(firstMade); made = dirname(made)) {
      syncFolder(dirname(made));
    }
  } catch (error) {
    if (hasCode(error, 'EEXIST')) throw storageError('open', folder, 'it is a file, and a folder is needed');
    if (hasCode(error, 'ENOTDIR')) throw storageError('open', folder, 'a part of the path is a file, not a folder');
    throw storageError('write to', folder, error);
  }
  requireWritable(folder);
}

/**
 * Makes an empty file, for its owner alone, unless it exists. One that exists is not even opened, because closing any
 * descriptor of a file drops every POSIX lock that the process holds on it.
 */
export function ensureFile(path: string): void {
  try {
    writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw storageError('write to', path, error);
  }
}

/**
 * Makes a durable file for its owner alone, and never in the place of another. `fill` writes a draft, so that the name
 * never stands for half a file.
 */
export function writeNewFile(path: string, fill: (draft: string) => void): void {
  const taken = storageError('write to', path, 'it exists already; give the name of a new file');
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    if (lstatSync(path, { throwIfNoEntry: false }) !== undefined) throw taken;
    writeFileSync(draft, '', { flag: 'wx', mode: 0o600 });
    fill(draft);
    sync(draft, 'r+');
    // A rename replaces what it finds, and not every file system has hard links, so the name is claimed first.
    writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
    renameSync(draft, path);
    syncFolder(dirname(path));
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw hasCode(error, 'EEXIST') ? taken : storageError('write to', path, error);
  }
}

/** SQLite silently opens a file that it may not write as read-only, and then takes no write lock on it. */
export function requireWritable(path: string): void {
  try {
    if (existsSync(path)) accessSync(path, constants.R_OK | constants.W_OK);
  } catch (error) {
    throw storageError('write to', path, error);
  }
}

/** Makes the names in a folder durable. Windows has no such call. */
export function syncFolder(folder: string): void {
  if (process.platform !== 'win32') sync(folder, 'r');
}

function sync(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && 'code' in error && error.code === code;
}
