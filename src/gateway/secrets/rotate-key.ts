import { randomBytes } from 'node:crypto';
import { RestconfError } from '../../errors.js';
import type { KeyValue } from '../../storage/storage.js';
import { DeviceRecords } from '../devices/device-records.js';
import { keyFileIn, readKeyFile, writeKeyFile } from './key-file.js';
import { type GivenKeys, loadSecretKeys } from './load-secret-keys.js';
import { KEY_BYTES } from './secret-keys.js';

/** Puts the secrets under a new key file. The file holds both keys meanwhile, so a start finishes what a crash has left. */
export async function rotateKey(dataDir: string, keyValue: KeyValue, given: GivenKeys): Promise<void> {
  const { current, old } = given;
  if (current.text !== undefined) {
    const message = `The key is in ${current.name}. To change it, start once with the new key there, and this one in ${old.name}.`;
    throw new RestconfError('invalid-value', message);
  }
  // With a key that does not fit, this throws before the file is changed.
  await DeviceRecords.open(keyValue, loadSecretKeys(dataDir, given).keys);
  const file = keyFileIn(dataDir);
  writeKeyFile(file, [randomBytes(KEY_BYTES), ...readKeyFile(file)]);
  const { keys, dropOlder } = loadSecretKeys(dataDir, given);
  await DeviceRecords.open(keyValue, keys);
  dropOlder();
}
