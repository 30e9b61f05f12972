import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { DeviceRecords } from '../../src/gateway/devices/device-records.js';
import { keyFileIn } from '../../src/gateway/secrets/key-file.js';
import { keysInEnvironment, loadSecretKeys } from '../../src/gateway/secrets/load-secret-keys.js';
import { withStoppedStore } from '../../src/gateway/with-stopped-store.js';
import { openSqliteStorage } from '../../src/storage/sqlite/open-sqlite-storage.js';
import { newFolder } from '../support/new-folder.js';
import { runInProcess as yangway } from '../support/run-in-process.js';

afterEach(() => vi.unstubAllEnvs());

const OTHER_KEY = Buffer.alloc(32, 7).toString('base64');
const modeOf = (path) => statSync(path).mode & 0o777;
const recordsIn = (folder, keyValue, environment = {}) =>
  DeviceRecords.open(keyValue, loadSecretKeys(folder, keysInEnvironment(environment)).keys);
const secretsIn = (folder, environment) =>
  withStoppedStore(folder, async ({ keyValue }) => (await recordsIn(folder, keyValue, environment)).get('r1').secrets);
const refusal = (text) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });

/** A store that is open, with a device's secret, and its backup. */
async function backedUp() {
  const [source, place] = [newFolder(), newFolder()];
  const storage = await openSqliteStorage(source);
  onTestFinished(() => storage.close());
  const records = await recordsIn(source, storage.keyValue);
  records.set('r1', { id: 'r1', address: 'here', secrets: { password: 'secret-1' } });
  await records.save();
  await storage.log('events').append({ time: 1, data: 'the first event' });
  const [file, target] = [join(place, 'nightly', 'backup'), join(place, 'restored')];
  const backup = (to) => yangway('backup', to, '--data-dir', source);
  const restore = (...words) => yangway('restore', file, '--data-dir', target, ...words);
  return { source, storage, file, target, backup, restore, keyFile: keyFileIn(source), result: await backup(file) };
}

function flipIn(path, text) {
  const bytes = readFileSync(path);
  bytes[bytes.indexOf(text)] ^= 1;
  writeFileSync(path, bytes);
}

describe('a backup', () => {
  it('is one file for its owner alone, without the key, and says so', async () => {
    const { file, keyFile, result } = await backedUp();
    expect(result).toEqual({
      status: 0,
      stdout: expect.stringContaining('secret key is not in the backup'),
      stderr: '',
    });
    expect([modeOf(file), modeOf(join(file, '..')), readdirSync(join(file, '..'))]).toEqual([0o600, 0o700, ['backup']]);
    expect(readFileSync(file).includes(readFileSync(keyFile, 'utf8').trim())).toBe(false);
  });

  it('takes the place of no file, and makes no store', async () => {
    const { file, backup, target } = await backedUp();
    writeFileSync(file, 'mine');
    expect([await backup(file), await backup(join(file, '..'))]).toEqual(Array(2).fill(refusal('exists already')));
    expect(readFileSync(file, 'utf8')).toBe('mine');
    expect(await yangway('backup', `${file}2`, '--data-dir', target)).toEqual(refusal('There is no store'));
  });

  it('leaves a stopped store as it was, and refuses a damaged one', async () => {
    const { source, storage, file, backup } = await backedUp();
    await storage.close();
    expect((await backup(`${file}2`)).status).toBe(0);
    expect(readdirSync(source)).toEqual(['secret.key', 'yangway.db', 'yangway.lock']);
    flipIn(join(source, 'yangway.db'), 'the first event');
    expect(await backup(`${file}3`)).toEqual(refusal('yangway.db": the file is damaged'));
    expect(readdirSync(join(file, '..'))).toEqual(['backup', 'backup2']);
  });

  it('cannot be served without being restored', async () => {
    const [{ file }, folder] = [await backedUp(), newFolder()];
    copyFileSync(file, join(folder, 'yangway.db'));
    await expect(openSqliteStorage(folder)).rejects.toThrow('it is a backup; "yangway restore"');
  });
});

describe('a restore', () => {
  it('takes the key from a file, which it copies', async () => {
    const { restore, target, keyFile } = await backedUp();
    expect((await restore('--key-file', keyFile)).status).toBe(0);
    expect(['.', ...readdirSync(target)].map((name) => modeOf(join(target, name)))).toEqual([
      0o700, 0o600, 0o600, 0o600,
    ]);
    expect(await secretsIn(target)).toEqual({ password: 'secret-1' });
    expect(await restore('--key-file', keyFile)).toEqual(refusal('There is a store in'));
  });

  it('takes the key from the variable, which it does not write down', async () => {
    const { restore, target, keyFile } = await backedUp();
    const environment = { YANGWAY_SECRET_KEY: readFileSync(keyFile, 'utf8') };
    vi.stubEnv('YANGWAY_SECRET_KEY', environment.YANGWAY_SECRET_KEY);
    expect(await restore('--key-file', keyFile)).toEqual(refusal('Give the key in one way'));
    expect((await restore()).status).toBe(0);
    expect([await secretsIn(target, environment), existsSync(keyFileIn(target))]).toEqual([
      { password: 'secret-1' },
      false,
    ]);
  });

  it('leaves nothing without the right key, unless it is told to forget the secrets', async () => {
    const { restore, target, file } = await backedUp();
    writeFileSync(`${file}.key`, OTHER_KEY);
    expect(await restore()).toEqual(refusal('No key was given'));
    expect(await restore('--key-file', `${file}.key`)).toEqual(refusal('backup.key" does not hold their key'));
    expect(await restore('--key-file', `${file}.lost`)).toEqual(refusal('there is no such file'));
    vi.stubEnv('YANGWAY_SECRET_KEY', OTHER_KEY);
    expect(await restore()).toEqual(refusal('YANGWAY_SECRET_KEY does not hold their key'));
    expect(existsSync(target)).toBe(false);
    expect((await restore('--forget-secrets')).stdout).toMatch(/Write them again:\nr1\n$/);
    expect(await secretsIn(target)).toEqual({});
  });

  it.each([
    ['a flipped bit', (file) => flipIn(file, 'the first event')],
    ['half a file', (file) => writeFileSync(file, readFileSync(file).subarray(0, 10_000))],
    ['an empty file', (file) => writeFileSync(file, '')],
    ['text', (file) => writeFileSync(file, 'not a backup\n'.repeat(100))],
  ])('refuses %s', async (_name, spoil) => {
    const { restore, target, file, keyFile } = await backedUp();
    spoil(file);
    expect(await restore('--key-file', keyFile)).toEqual(refusal('backup": the file is damaged or is not a backup'));
    expect(existsSync(target)).toBe(false);
  });

  it('refuses a data folder, or its database, in the place of a backup', async () => {
    const { source, storage, target } = await backedUp();
    await storage.close();
    const restore = (from) => yangway('restore', from, '--data-dir', target);
    expect(await restore(source)).toEqual(refusal('it is not a file'));
    expect(await restore(join(source, 'yangway.db'))).toEqual(refusal('it is a store, not a backup'));
    expect(await restore(join(source, 'absent'))).toEqual(refusal('there is no such file'));
  });

  it("moves the SNMP engine's boots past those that the backup has missed", async () => {
    const { storage, backup, file, target } = await backedUp();
    await storage.keyValue.put('snmp-engine', '800000000501 3');
    await backup(`${file}2`);
    await yangway('restore', `${file}2`, '--data-dir', target, '--forget-secrets');
    expect(await withStoppedStore(target, ({ keyValue }) => keyValue.get('snmp-engine'))).toMatch(
      /^800000000501 \d{7,9}$/,
    );
  });
});
