import { pathToFileURL } from 'node:url';
import Database from 'libsql';

/** libsql aborts the process on a boolean and cuts a string short at NUL, so neither is ever bound. */
type Parameter = number | Buffer;

/**
 * One existing SQLite file, under the schema name `store`.
 *
 * libsql's `close` leaves a file open and locked until the garbage collector has taken every statement. So the file is
 * attached to an empty database in memory, because detaching lets go of it at once.
 */
export class Connection {
  readonly path: string;
  readonly #database = new Database(':memory:');
  /** Keyed by SQL text, all of which is constant. */
  readonly #statements = new Map<string, Database.Statement>();

  constructor(path: string, mode: 'ro' | 'rw' | 'immutable', busyMilliseconds = 0) {
    this.path = path;
    try {
      const query = mode === 'immutable' ? 'mode=ro&immutable=1' : `mode=${mode}`;
      this.execute(`PRAGMA busy_timeout = ${busyMilliseconds}`);
      this.#database.prepare('ATTACH ? AS store').run([`${pathToFileURL(path).href}?${query}`]);
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.#database.open;
  }

  execute(script: string): void {
    this.#database.exec(script);
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.#prepare(sql).run(parameters);
  }

  /** There is no variant for one row: once libsql's `get` has failed, it keeps the parameters of the failed call. */
  rows<Row extends unknown[]>(sql: string, ...parameters: Parameter[]): Row[] {
    // The tables are STRICT, so the query decides the types of a row.
    return this.#prepare(sql).all(parameters) as Row[];
  }

  transaction<Result>(work: () => Result): Result {
    this.execute('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.execute('COMMIT');
      return result;
    } finally {
      this.#abandonTransaction();
    }
  }

  close(): void {
    if (!this.isOpen) return;
    try {
      this.#abandonTransaction();
      this.execute('DETACH store');
    } finally {
      this.#statements.clear();
      this.#database.close();
    }
  }

  /** After some faults, such as a full disk, SQLite has rolled back already, and a second try would hide the fault. */
  #abandonTransaction(): void {
    if (this.#database.inTransaction) this.execute('ROLLBACK');
  }

  #prepare(sql: string): Database.Statement {
    let statement = this.#statements.get(sql);
    if (statement === undefined) {
      statement = this.#database.prepare(sql);
      if (statement.reader) statement.raw();
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}
