import { dropStoredSecrets } from '../gateway/devices/device-records.js';
import { keyFileIn } from '../gateway/secrets/key-file.js';
import { keysInEnvironment } from '../gateway/secrets/load-secret-keys.js';
import { rotateKey } from '../gateway/secrets/rotate-key.js';
import { withStoppedStore } from '../gateway/with-stopped-store.js';
import { dataDirOf, type StoreOptions } from './data-dir-of.js';

export async function rotate(options: StoreOptions): Promise<void> {
  const dataDir = dataDirOf(options);
  await withStoppedStore(dataDir, ({ keyValue }) => rotateKey(dataDir, keyValue, keysInEnvironment(process.env)));
  console.log(`The secrets are now under a new key, in ${keyFileIn(dataDir)}. Earlier backups need the old one.`);
}

export async function forgetSecrets(options: StoreOptions): Promise<void> {
  const names = await withStoppedStore(dataDirOf(options), ({ keyValue }) => dropStoredSecrets(keyValue));
  if (names.length === 0) console.log('No device has secrets.');
  else console.log(['Dropped the secrets of these devices. Write them again:', ...names].join('\n'));
}
