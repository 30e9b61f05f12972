/** All that must outlast the process. Every promise that reports a write settles only once the write is durable. */
export interface Storage {
  /** The log with this name, which is empty until something is appended. */
  log(name: string): Log;
  /** The names that start with a prefix, of the logs that have had a record, in ascending order. */
  logNames(prefix: string): Promise<string[]>;
  readonly keyValue: KeyValue;
  /** Finishes the writes that are under way, ends every tail, and lets go of the store. */
  close(): Promise<void>;
}

export interface LogRecord {
  /** Counts from 1 without gaps. A number is never used twice, even after a trim. */
  readonly sequence: number;
  /** Milliseconds since 1970; never less than that of the record before. */
  readonly time: number;
  readonly data: string;
}

export interface AppendOptions {
  /** Append only if this is the sequence number of the last record, or 0 for a log that never had one. */
  readonly expectedLast?: number;
}

export type LogPosition = { readonly sequence: number } | { readonly time: number };

export interface Log {
  /**
   * Appends take effect in the order of the calls, and those made together share one sync. The promise gives the
   * record's sequence number, or undefined if `expectedLast` did not hold, in which case nothing was written.
   */
  append(record: Omit<LogRecord, 'sequence'>, options?: AppendOptions): Promise<number | undefined>;

  /** The sequence number of the last record ever appended, or 0. */
  lastSequence(): Promise<number>;

  /** The records at and after a position, up to the end of the log. They are fetched as the reader asks for them. */
  read(from: LogPosition): AsyncIterable<LogRecord>;

  /** As `read`, and then each new record once it is durable, until the signal aborts or the store closes. */
  tail(from: LogPosition, signal: AbortSignal): AsyncIterable<LogRecord>;

  /** Drops the records before this sequence number. */
  trim(before: number): Promise<void>;

  /** Drops the log and its name, which is not to be used again. A crash may leave its later records. */
  delete(): Promise<void>;
}

/** Writes to one key take effect in the order of the calls. */
export interface KeyValue {
  get(key: string): Promise<string | undefined>;
  put(key: string, value: string): Promise<void>;
  delete(key: string): Promise<void>;
  /** The keys that start with a prefix, in ascending order. */
  keys(prefix: string): Promise<string[]>;
}
