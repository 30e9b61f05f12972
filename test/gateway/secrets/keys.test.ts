import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DeviceRecords, dropStoredSecrets } from '../../../src/gateway/devices/device-records.js';
import { keysInEnvironment, loadSecretKeys } from '../../../src/gateway/secrets/load-secret-keys.js';
import { rotateKey } from '../../../src/gateway/secrets/rotate-key.js';
import { newFolder } from '../../support/new-folder.js';

const [ONE, TWO] = [1, 2].map((byte) => Buffer.alloc(32, byte).toString('base64'));
const NAMES = ['a', 'b', 'c'];

/** A store with three devices, each with its name for a password. */
async function setUp(environment = {}) {
  const folder = newFolder();
  const entries = new Map();
  const keyValue = {
    writesLeft: Infinity,
    keys: async () => [...entries.keys()],
    get: async (key) => entries.get(key),
    async put(key, value) {
      if (keyValue.writesLeft-- <= 0) throw new Error('crash');
      entries.set(key, value);
    },
  };
  async function start(variables = {}) {
    const { keys, dropOlder } = loadSecretKeys(folder, keysInEnvironment(variables));
    const opened = await DeviceRecords.open(keyValue, keys);
    dropOlder();
    return opened;
  }
  const records = await start(environment);
  for (const name of NAMES) records.set(name, { id: name, address: 'here', hostKey: 'k', secrets: { password: name } });
  await records.save();
  const file = join(folder, 'secret.key');
  return {
    file,
    keyValue,
    start,
    key: () => readFileSync(file, 'utf8'),
    rotate: (variables = {}) => rotateKey(folder, keyValue, keysInEnvironment(variables)),
    passwords: (variables) => start(variables).then((opened) => NAMES.map((name) => opened.get(name).secrets.password)),
  };
}

describe('the key file', () => {
  it('is made for its owner alone, and is read as an editor saves it', async () => {
    const { file, key, passwords } = await setUp();
    expect(statSync(file).mode & 0o777).toBe(0o600);
    writeFileSync(file, `\ufeff${key().trim()} \r\n\r\n`, 'utf16le');
    expect(await passwords()).toEqual(NAMES);
  });

  it('is named when it is missing, wrong or no key, and is not replaced', async () => {
    const { file, key, start, rotate } = await setUp();
    rmSync(file);
    await expect(start()).rejects.toThrow(`YANGWAY_SECRET_KEY is not set, and "${file}" is missing.`);
    writeFileSync(file, ONE);
    await expect(start()).rejects.toThrow('does not hold their key');
    await expect(rotate()).rejects.toThrow('does not hold their key');
    expect(key()).toBe(ONE);
    writeFileSync(file, 'short');
    await expect(start()).rejects.toThrow(`The key in "${file}" must be 32 bytes in base64`);
  });

  it.each([0, 1, 2, Infinity])('is rotated, even with a crash after %d records', async (writes) => {
    const { keyValue, key, rotate, passwords } = await setUp();
    const old = key();
    keyValue.writesLeft = writes;
    expect(await rotate().catch(({ message }) => message)).toBe(writes < NAMES.length ? 'crash' : undefined);
    keyValue.writesLeft = Infinity;
    expect(await passwords()).toEqual(NAMES);
    expect([key().length, key() === old]).toEqual([old.length, false]);
    expect(await passwords({ YANGWAY_SECRET_KEY: key() })).toEqual(NAMES);
  });

  it('can be given up, with the secrets alone', async () => {
    const { file, keyValue, start } = await setUp();
    rmSync(file);
    expect(await dropStoredSecrets(keyValue)).toEqual(NAMES);
    expect((await start()).get('a')).toEqual({ id: 'a', address: 'here', hostKey: 'k', secrets: {} });
  });
});

describe('a key that is given', () => {
  it.each(['', 'c2hvcnQ=', `${ONE}${ONE}`, `"${ONE}"`, 'ab'.repeat(32)])('is refused as %j, unquoted', async (text) => {
    const message = 'YANGWAY_SECRET_KEY must be 32 bytes in base64, as "openssl rand -base64 32" gives.';
    await expect(setUp({ YANGWAY_SECRET_KEY: text })).rejects.toMatchObject({ message });
  });

  it('changes only when the one before is given too', async () => {
    const { file, passwords, rotate } = await setUp({ YANGWAY_SECRET_KEY: ONE });
    await expect(passwords({ YANGWAY_SECRET_KEY: TWO })).rejects.toThrow('YANGWAY_SECRET_KEY is not their key.');
    await expect(rotate({ YANGWAY_SECRET_KEY: ONE })).rejects.toThrow('The key is in YANGWAY_SECRET_KEY.');
    await passwords({ YANGWAY_SECRET_KEY: TWO, YANGWAY_OLD_SECRET_KEY: ONE });
    expect(await passwords({ YANGWAY_SECRET_KEY: TWO })).toEqual(NAMES);
    expect(statSync(file, { throwIfNoEntry: false })).toBeUndefined();
    await passwords({ YANGWAY_OLD_SECRET_KEY: TWO });
    expect(await passwords()).toEqual(NAMES);
  });
});
