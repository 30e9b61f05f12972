import { resolve } from 'node:path';
import { restoreBackup } from '../gateway/restore-backup.js';
import { keyFileIn } from '../gateway/secrets/key-file.js';
import { keysInEnvironment } from '../gateway/secrets/load-secret-keys.js';
import { requireStore } from '../gateway/with-stopped-store.js';
import { writeBackup } from '../storage/sqlite/backup-file.js';
import { dataDirOf, type StoreOptions } from './data-dir-of.js';

interface RestoreOptions extends StoreOptions {
  readonly keyFile?: string;
  readonly forgetSecrets?: boolean;
}

export function backup(file: string, options: StoreOptions): void {
  const dataDir = resolve(dataDirOf(options));
  requireStore(dataDir);
  writeBackup(dataDir, resolve(file));
  console.log(`Backed up ${dataDir} to ${resolve(file)}.`);
  console.log(
    "The secret key is not in the backup, and a restore needs it for the devices' secrets. " +
      `Keep it apart: it is YANGWAY_SECRET_KEY if the gateway has that, or else ${keyFileIn(dataDir)} once a device has a secret.`,
  );
}

export async function restore(file: string, { keyFile, forgetSecrets, ...options }: RestoreOptions): Promise<void> {
  const dataDir = dataDirOf(options);
  const names = await restoreBackup({
    file,
    dataDir,
    keyFile,
    forgetSecrets,
    givenKeys: keysInEnvironment(process.env),
  });
  console.log(`Restored ${resolve(file)} into ${resolve(dataDir)}.`);
  if (names.length > 0) console.log(['Dropped the secrets of these devices. Write them again:', ...names].join('\n'));
}
