import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { USUAL_HISTORY_LIMITS } from '../../../src/adapters/local/history.js';
import { LocalAdapter } from '../../../src/adapters/local/local-adapter.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { FakeClock } from '../../support/fake-clock.js';
import { labSchema } from '../../support/lab.js';
import { newFolder } from '../../support/new-folder.js';
import { recordingLogger } from '../../support/recording-logger.js';

/** A store that lasts for the test. To open it again without closing the adapter before is to restart after a crash. */
export async function newStore() {
  const storage = await openSqliteStorage(newFolder());
  onTestFinished(() => storage.close());
  const clock = new FakeClock();
  const { logger, logs } = recordingLogger();
  const open = (schema = labSchema, through = storage) =>
    LocalAdapter.open({ schema, storage: through, clock, logger, limits: USUAL_HISTORY_LIMITS });
  return { storage, clock, logs, open };
}

export async function recordsOf(storage, name) {
  const records = [];
  for await (const { data } of storage.log(name).read({ sequence: 1 })) records.push(JSON.parse(data));
  return records;
}

/** A view of a store whose appends to the logs with a prefix fail while `fault.isOn`, or once after `fault.isOnce` is set. */
export function withFault(storage, failing) {
  const fault = { isOn: false, isOnce: false };
  async function fail() {
    fault.isOnce = false;
    await setImmediate();
    throw new Error('The disk is full');
  }
  const log = (name) =>
    new Proxy(storage.log(name), {
      get: (target, member) =>
        member === 'append' && name.startsWith(failing) && (fault.isOn || fault.isOnce)
          ? fail
          : target[member].bind(target),
    });
  return { fault, faulty: { keyValue: storage.keyValue, logNames: storage.logNames, log } };
}
