import type { Connection } from './connection.js';
import { DAMAGED } from './storage-error.js';

export const DATABASE_NAME = 'yangway.db';

/** Each has a store in test/gateway/formats, which every later release must open. */
export const FORMAT_VERSION = 1;

/** "YANG" and "YANB" in ASCII. A backup differs from a store, so that it cannot be served without being restored. */
export const APPLICATION_IDS = { store: 0x59414e47, backup: 0x59414e42 } as const;

/** Names, keys and text are blobs: see text-encoding.ts. A log's row outlives its records, and so does its count. */
export const TABLES = {
  logs: 'id INTEGER PRIMARY KEY, name BLOB NOT NULL UNIQUE, last_sequence INTEGER NOT NULL, last_time REAL NOT NULL',
  records: 'log INTEGER, sequence INTEGER, time REAL NOT NULL, data BLOB NOT NULL, PRIMARY KEY (log, sequence)',
  entries: 'key BLOB PRIMARY KEY, value BLOB NOT NULL',
};

/** Why a database is not of this kind and in a format that this release reads, if it is not. */
export function faultOfFormat(connection: Connection, kind: keyof typeof APPLICATION_IDS): string | undefined {
  const pragma = (name: string): unknown => connection.rows(`PRAGMA store.${name}`)[0]?.[0];
  const id = pragma('application_id');
  if (id !== APPLICATION_IDS[kind]) {
    if (id === APPLICATION_IDS.backup) return 'it is a backup; "yangway restore" makes a data folder of it';
    if (id === APPLICATION_IDS.store) return 'it is a store, not a backup; "yangway backup" makes one of its folder';
    return kind === 'store' ? "it is another program's database; choose another folder" : DAMAGED;
  }
  const version = Number(pragma('user_version'));
  if (version > FORMAT_VERSION) {
    return `a newer yangway wrote it in format ${version}, and this one reads format ${FORMAT_VERSION}; upgrade yangway`;
  }
  const hasTables = Object.keys(TABLES).every((name) => pragma(`table_info(${name})`) !== undefined);
  return version === FORMAT_VERSION && hasTables ? undefined : DAMAGED;
}
