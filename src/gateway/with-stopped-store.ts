import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RestconfError } from '../errors.js';
import { DATABASE_NAME } from '../storage/sqlite/format.js';
import { openSqliteStorage } from '../storage/sqlite/open-sqlite-storage.js';
import type { Storage } from '../storage/storage.js';

/** Works on the store of a gateway that is not running, under its folder's lock. It never makes a store. */
export async function withStoppedStore<Result>(
  dataDir: string,
  work: (storage: Storage) => Promise<Result>,
): Promise<Result> {
  requireStore(dataDir);
  const storage = await openSqliteStorage(dataDir);
  try {
    return await work(storage);
  } finally {
    await storage.close();
  }
}

export function requireStore(dataDir: string): void {
  if (existsSync(join(dataDir, DATABASE_NAME))) return;
  const message = `There is no store in ${JSON.stringify(resolve(dataDir))}, or this user cannot see it. Give --data-dir or --config as for "serve".`;
  throw new RestconfError('data-missing', message);
}
