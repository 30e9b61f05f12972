import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { createAccess } from '../../../src/gateway/users/create-access.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { FakeClock } from '../../support/fake-clock.js';
import { gatewaySchemaOf } from '../../support/lab.js';
import { recordingLogger } from '../../support/recording-logger.js';
import { openFleet } from '../devices/harness.js';

export const FORMATS = fileURLToPath(new URL('./', import.meta.url));
export const BOX = '/restconf/data/kept:box';
export const DEVICE_BOX = '/devices/r1/restconf/data/kept:box';
export const TRACEPARENT = '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01';
/** The one that `openSite` uses. */
export const KEY = Buffer.alloc(32, 1).toString('base64');

const MODULE = readFileSync(`${FORMATS}kept.yang`, 'utf8');
const schema = gatewaySchemaOf(MODULE);

/** A gateway on the store in a folder, with passwords, and with a device that opens no socket. */
export async function openKept(folder) {
  const storage = await openSqliteStorage(folder);
  onTestFinished(() => storage.close());
  const clock = new FakeClock();
  const { accounts, wrap } = createAccess(storage.keyValue, clock, recordingLogger().logger);
  const site = await openFleet({ start: null, storage, schema, clock, wrap, module: MODULE });
  return { ...site, accounts };
}
