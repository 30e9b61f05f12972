import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { RestconfError } from '../../errors.js';
import { syncFolder } from '../../storage/sqlite/files.js';
import { storageError } from '../../storage/sqlite/storage-error.js';
import { readTextFile } from '../../text/read-text-file.js';
import { KEY_BYTES } from './secret-keys.js';

export function keyFileIn(dataDir: string): string {
  return resolve(dataDir, 'secret.key');
}

/** The file has a key a line, the newest first. It has more than one only during a rotation. */
export function readKeyFile(file: string): Buffer[] {
  if (!existsSync(file)) return [];
  const lines = readTextFile(file)
    .text.split(/\s+/)
    .filter((line) => line !== '');
  return lines.map((line) => parseKey(line, `The key in ${JSON.stringify(file)}`));
}

/** A crash leaves the old file or the new one. */
export function writeKeyFile(file: string, keys: readonly Buffer[]): void {
  const draft = `${file}.new`;
  const text = keys.map((key) => `${key.toString('base64')}\n`).join('');
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, text, { flag: 'wx', mode: 0o600, flush: true });
    renameSync(draft, file);
    syncFolder(dirname(file));
  } catch (error) {
    throw storageError('write to', file, error);
  }
}

export function parseKey(text: string, subject: string): Buffer {
  const key = Buffer.from(text, 'base64');
  if (/^\s*[\w+/-]+=?\s*$/.test(text) && key.length === KEY_BYTES) return key;
  const message = `${subject} must be ${KEY_BYTES} bytes in base64, as "openssl rand -base64 ${KEY_BYTES}" gives.`;
  throw new RestconfError('invalid-value', message);
}
