import { existsSync, mkdtempSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RestconfError } from '../errors.js';
import { skipBoots } from '../ingest/traps/boot-engine.js';
import { withNewEpoch } from '../mount/streams/log/stored-index.js';
import { readBackup } from '../storage/sqlite/backup-file.js';
import { ensureFolder, syncFolder } from '../storage/sqlite/files.js';
import { DATABASE_NAME } from '../storage/sqlite/format.js';
import { lockFolder } from '../storage/sqlite/lock-folder.js';
import { storageError } from '../storage/sqlite/storage-error.js';
import type { KeyValue } from '../storage/storage.js';
import { DeviceRecords, dropStoredSecrets } from './devices/device-records.js';
import { keyFileIn, readKeyFile, writeKeyFile } from './secrets/key-file.js';
import { type GivenKeys, keysOf } from './secrets/load-secret-keys.js';
import { SecretKeys } from './secrets/secret-keys.js';
import { withStoppedStore } from './with-stopped-store.js';

export interface RestoreOptions {
  readonly file: string;
  readonly dataDir: string;
  readonly givenKeys: GivenKeys;
  /** It is copied into the folder. */
  readonly keyFile?: string | undefined;
  readonly forgetSecrets?: boolean | undefined;
}

const STREAM_INDEX = /^(?:devices\/[^/]+\/)?streams\//;

/**
 * Makes a store from a backup, in a folder that has none, and gives the devices whose secrets were dropped. The store
 * gets its place only once it is whole and its secrets have been found readable.
 */
export async function restoreBackup(options: RestoreOptions): Promise<string[]> {
  const dataDir = resolve(options.dataDir);
  const isNew = !existsSync(dataDir);
  ensureFolder(dataDir);
  requireNoStore(dataDir);
  let draft: string | undefined;
  try {
    const { keys, toKeep } = findKeys(options);
    draft = mkdtempSync(join(dataDir, 'restoring-'));
    readBackup(resolve(options.file), draft);
    const forgotten = await withStoppedStore(draft, async ({ keyValue }) => {
      const names = options.forgetSecrets ? await dropStoredSecrets(keyValue) : [];
      await DeviceRecords.open(keyValue, keys);
      await partFromOriginal(keyValue);
      return names;
    });
    putInPlace(draft, dataDir, toKeep);
    return forgotten;
  } catch (error) {
    throw storageError('write to', dataDir, error);
  } finally {
    if (draft !== undefined) rmSync(draft, { recursive: true, force: true });
    if (isNew && readdirSync(dataDir).length === 0) rmdirSync(dataDir);
  }
}

function requireNoStore(dataDir: string): void {
  if (!['', '-wal', '-shm'].some((ending) => existsSync(join(dataDir, DATABASE_NAME + ending)))) return;
  const message = `There is a store in ${JSON.stringify(dataDir)} already. Move that folder away, or give another --data-dir.`;
  throw new RestconfError('data-exists', message);
}

/** The keys that a start on the folder will have, and those of them that are yet to be written to it. */
function findKeys({ dataDir, givenKeys, keyFile }: RestoreOptions): { keys: SecretKeys; toKeep: Buffer[] } {
  const { current, old } = givenKeys;
  const ownFile = keyFileIn(dataDir);
  if (keyFile !== undefined) {
    const rival = existsSync(ownFile) ? `${JSON.stringify(ownFile)} exists` : `${current.name} is set`;
    if (existsSync(ownFile) || current.text !== undefined) {
      throw new RestconfError('invalid-value', `--key-file was given, but ${rival} too. Give the key in one way.`);
    }
    if (!statSync(keyFile, { throwIfNoEntry: false })) throw storageError('read', keyFile, 'there is no such file');
  }
  const source = current.text === undefined ? JSON.stringify(keyFile ?? ownFile) : current.name;
  const found = current.text === undefined ? readKeyFile(keyFile ?? ownFile) : keysOf(current);
  const fault = found.length === 0 ? 'No key was given.' : `${source} does not hold their key.`;
  const keys = new SecretKeys({
    keys: found.length === 0 ? [] : [...found, ...keysOf(old)],
    misfit: `${fault} Give the one from the time of the backup, with --key-file or in ${current.name}.`,
    remedy: '--forget-secrets restores the rest',
    create() {
      throw new TypeError('A restore seals only what it could open');
    },
  });
  return { keys, toKeep: keyFile === undefined ? [] : found };
}

/** The original may have gone on after the backup, so the copy must not give its numbers other meanings. */
async function partFromOriginal(keyValue: KeyValue): Promise<void> {
  const indexes = (await keyValue.keys('')).filter((key) => STREAM_INDEX.test(key));
  await Promise.all(indexes.map(async (key) => keyValue.put(key, withNewEpoch((await keyValue.get(key)) ?? ''))));
  await skipBoots(keyValue, Date.now());
}

function putInPlace(draft: string, dataDir: string, keys: readonly Buffer[]): void {
  const unlock = lockFolder(dataDir);
  try {
    requireNoStore(dataDir);
    if (existsSync(join(draft, `${DATABASE_NAME}-wal`))) throw storageError('write to', dataDir, 'the disk is full');
    if (keys.length > 0) writeKeyFile(keyFileIn(dataDir), keys);
    renameSync(join(draft, DATABASE_NAME), join(dataDir, DATABASE_NAME));
    syncFolder(dataDir);
  } finally {
    unlock();
  }
}
