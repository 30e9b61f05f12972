import { join, resolve } from 'node:path';
import type { Storage } from '../storage.js';
import { ensureFolder } from './files.js';
import { DATABASE_NAME } from './format.js';
import { GroupCommit } from './group-commit.js';
import { lockFolder } from './lock-folder.js';
import { selectNames } from './log-queries.js';
import { openDatabase } from './open-database.js';
import { SqliteKeyValue } from './sqlite-key-value.js';
import { SqliteLog } from './sqlite-log.js';
import { storageError } from './storage-error.js';
import { WaitingTails } from './waiting-tails.js';

/** Opens the store in a folder, making both if need be, and keeps the folder to itself until it is closed. */
export async function openSqliteStorage(folder: string): Promise<Storage> {
  if (folder === '') throw storageError('open', folder, 'the name of the data folder is empty');
  const absoluteFolder = resolve(folder);
  ensureFolder(absoluteFolder);
  const unlock = lockFolder(absoluteFolder);
  try {
    return storageOn(new GroupCommit(openDatabase(join(absoluteFolder, DATABASE_NAME))), unlock);
  } catch (error) {
    unlock();
    throw error;
  }
}

function storageOn(store: GroupCommit, unlock: () => void): Storage {
  const tails = new WaitingTails();
  return {
    log: (name) => new SqliteLog(name, store, tails),
    logNames: async (prefix) => store.read(selectNames).filter((name) => name.startsWith(prefix)),
    keyValue: new SqliteKeyValue(store),
    async close(): Promise<void> {
      try {
        store.close();
      } finally {
        tails.wakeAll();
        unlock();
      }
    },
  };
}
