import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RestconfError } from '../errors.js';
import { openSqliteStorage } from '../storage/sqlite/open-sqlite-storage.js';
import type { KeyValue } from '../storage/storage.js';

/** Works on the store of a gateway that is not running, under its folder's lock. It never makes a store. */
export async function withStoppedStore<Result>(
  dataDir: string,
  work: (keyValue: KeyValue) => Promise<Result>,
): Promise<Result> {
  if (!existsSync(join(dataDir, 'yangway.db'))) {
    const message = `There is no store in ${JSON.stringify(resolve(dataDir))}, or this user cannot see it. Give --data-dir or --config as for "serve".`;
    throw new RestconfError('data-missing', message);
  }
  const storage = await openSqliteStorage(dataDir);
  try {
    return await work(storage.keyValue);
  } finally {
    await storage.close();
  }
}
