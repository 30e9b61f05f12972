import type { KeyValue } from '../storage.js';
import type { GroupCommit } from './group-commit.js';
import { decodeKey, decodeText, encodeKey, encodeText } from './text-encoding.js';

export class SqliteKeyValue implements KeyValue {
  readonly #store: GroupCommit;

  constructor(store: GroupCommit) {
    this.#store = store;
  }

  async get(key: string): Promise<string | undefined> {
    const sql = 'SELECT value FROM entries WHERE key = ?';
    return this.#store.read((connection) => {
      const [row] = connection.rows<[Buffer]>(sql, encodeKey(key));
      return row && decodeText(row[0]);
    });
  }

  put(key: string, value: string): Promise<void> {
    return this.#write('INSERT OR REPLACE INTO entries VALUES (?, ?)', encodeKey(key), encodeText(value));
  }

  delete(key: string): Promise<void> {
    return this.#write('DELETE FROM entries WHERE key = ?', encodeKey(key));
  }

  async keys(prefix: string): Promise<string[]> {
    const start = encodeKey(prefix);
    const end = firstKeyAfter(start);
    const rows = this.#store.read((connection) =>
      end === undefined
        ? connection.rows<[Buffer]>('SELECT key FROM entries WHERE key >= ? ORDER BY key', start)
        : connection.rows<[Buffer]>('SELECT key FROM entries WHERE key >= ? AND key < ? ORDER BY key', start, end),
    );
    return rows.map(([key]) => decodeKey(key));
  }

  #write(sql: string, ...parameters: Buffer[]): Promise<void> {
    const bytes = parameters.reduce((sum, parameter) => sum + parameter.length, 0);
    return this.#store.write(bytes, (connection) => connection.run(sql, ...parameters));
  }
}

/** The least bytes that sort after all that start with the prefix, if there are any. */
function firstKeyAfter(prefix: Buffer): Buffer | undefined {
  const index = prefix.findLastIndex((byte) => byte !== 0xff);
  if (index < 0) return undefined;
  return Buffer.concat([prefix.subarray(0, index), Buffer.of(prefix.readUInt8(index) + 1)]);
}
