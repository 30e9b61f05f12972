import { readFileSync, rmSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { runProgram } from '../../src/cli/run-program.js';
import { DeviceRecords } from '../../src/gateway/devices/device-records.js';
import { keyFileIn } from '../../src/gateway/secrets/key-file.js';
import { keysInEnvironment, loadSecretKeys } from '../../src/gateway/secrets/load-secret-keys.js';
import { openSqliteStorage } from '../../src/storage/sqlite/open-sqlite-storage.js';
import { newFolder } from '../support/new-folder.js';

// The commands run in this process, since the start of another costs seconds.
it('rotates the key of a stopped gateway, and drops the secrets once it is lost', async () => {
  const folder = newFolder();
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  const key = (command) => runProgram(['key', command, '--data-dir', folder]);
  async function withRecords(work, environment = {}) {
    const storage = await openSqliteStorage(folder);
    const { keys } = loadSecretKeys(folder, keysInEnvironment(environment));
    return DeviceRecords.open(storage.keyValue, keys)
      .then(work)
      .finally(() => storage.close());
  }
  const secrets = (environment) => withRecords((records) => records.get('r1').secrets, environment);
  await withRecords((records) => {
    records.set('r1', { id: 'r1', address: 'here', secrets: { password: 'secret-1' } });
    return records.save();
  });
  const old = readFileSync(keyFileIn(folder), 'utf8');

  expect(await key('rotate')).toBe(0);
  await expect(secrets({ YANGWAY_SECRET_KEY: old })).rejects.toThrow('YANGWAY_SECRET_KEY is not their key');
  expect(await secrets()).toEqual({ password: 'secret-1' });

  rmSync(keyFileIn(folder));
  await expect(secrets()).rejects.toThrow('is missing');
  expect(await key('forget-secrets')).toBe(0);
  expect(printed).toHaveBeenLastCalledWith(expect.stringMatching(/again:\nr1$/));
  expect(await secrets()).toEqual({});
});
