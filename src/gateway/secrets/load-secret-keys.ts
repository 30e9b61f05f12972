import { randomBytes } from 'node:crypto';
import { keyFileIn, parseKey, readKeyFile, writeKeyFile } from './key-file.js';
import { KEY_BYTES, SecretKeys } from './secret-keys.js';

/** A key in base64, if there is one, and what its giver calls it. */
interface GivenKey {
  readonly name: string;
  readonly text: string | undefined;
}

export interface GivenKeys {
  readonly current: GivenKey;
  readonly old: GivenKey;
}

export interface LoadedKeys {
  readonly keys: SecretKeys;
  /** To be called once all that is stored is under the newest key. */
  dropOlder(): void;
}

export function keysInEnvironment(environment: NodeJS.ProcessEnv): GivenKeys {
  const read = (name: string): GivenKey => ({ name, text: environment[name] });
  return { current: read('YANGWAY_SECRET_KEY'), old: read('YANGWAY_OLD_SECRET_KEY') };
}

/** The key is given, or else in a file that is made for the first secret. The folder must be locked. */
export function loadSecretKeys(dataDir: string, { current, old }: GivenKeys): LoadedKeys {
  const file = keyFileIn(dataDir);
  const create = (): Buffer => {
    const key = randomBytes(KEY_BYTES);
    writeKeyFile(file, [key]);
    return key;
  };
  const [given, older] = [keysOf(current), keysOf(old)];
  if (given.length > 0) {
    const misfit = `${current.name} is not their key. To change the key, give the one before as ${old.name}.`;
    return { keys: new SecretKeys({ keys: [...given, ...older], create, misfit }), dropOlder: () => undefined };
  }
  const stored = readKeyFile(file);
  if (stored.length === 0 && older.length > 0) stored.push(create());
  const fault = stored.length === 0 ? 'is missing' : 'does not hold their key';
  const misfit = `${current.name} is not set, and ${JSON.stringify(file)} ${fault}.`;
  return {
    keys: new SecretKeys({ keys: [...stored, ...older], create, misfit }),
    dropOlder(): void {
      if (stored.length > 1) writeKeyFile(file, stored.slice(0, 1));
    },
  };
}

export function keysOf({ name, text }: GivenKey): Buffer[] {
  return text === undefined ? [] : [parseKey(text, name)];
}
