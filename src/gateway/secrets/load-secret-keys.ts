import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { parseKey, readKeyFile, writeKeyFile } from './key-file.js';
import { KEY_BYTES, SecretKeys } from './secret-keys.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface LoadedKeys {
  readonly keys: SecretKeys;
  /** To be called once all that is stored is under the newest key. */
  dropOlder(): void;
}

export function keyFileIn(dataDir: string): string {
  return resolve(dataDir, 'secret.key');
}

/** The key is in the environment, or else in a file that is made for the first secret. The folder must be locked. */
export function loadSecretKeys(dataDir: string, environment: Environment): LoadedKeys {
  const fromVariable = (name: string): Buffer[] => {
    const text = environment[name];
    return text === undefined ? [] : [parseKey(text, name)];
  };
  const file = keyFileIn(dataDir);
  const create = (): Buffer => {
    const key = randomBytes(KEY_BYTES);
    writeKeyFile(file, [key]);
    return key;
  };
  const [given, old] = [fromVariable('YANGWAY_SECRET_KEY'), fromVariable('YANGWAY_OLD_SECRET_KEY')];
  if (given.length > 0) {
    const misfit =
      'YANGWAY_SECRET_KEY is not their key. To change the key, give the one before in YANGWAY_OLD_SECRET_KEY.';
    return { keys: new SecretKeys({ keys: [...given, ...old], create, misfit }), dropOlder: () => undefined };
  }
  const stored = readKeyFile(file);
  if (stored.length === 0 && old.length > 0) stored.push(create());
  const fault = stored.length === 0 ? 'is missing' : 'does not hold their key';
  const misfit = `YANGWAY_SECRET_KEY is not set, and ${JSON.stringify(file)} ${fault}.`;
  return {
    keys: new SecretKeys({ keys: [...stored, ...old], create, misfit }),
    dropOlder(): void {
      if (stored.length > 1) writeKeyFile(file, stored.slice(0, 1));
    },
  };
}
