import type { JsonObject } from './json.js';

/** One `error` of RFC 8040 §7.1. */
export interface ReportedError {
  readonly tag: string;
  readonly message: string;
  readonly type?: string | undefined;
  readonly appTag?: string | undefined;
  readonly path?: string | undefined;
  readonly info?: JsonObject | undefined;
  /** In a YANG Patch, the number of the edit at fault, counted from 1. */
  readonly editId?: string | undefined;
}

/** What the gateway refused, or did not answer. The fields are those of the first of `errors`. */
export class RestconfError extends Error {
  override readonly name = 'RestconfError';
  /** The HTTP status, or 0 if there was no whole reply. An edit may then have been made. */
  readonly status: number;
  readonly tag: string;
  readonly appTag: string | undefined;
  /** The node at fault, as an instance-identifier. */
  readonly path: string | undefined;
  readonly info: JsonObject | undefined;
  readonly errors: readonly ReportedError[];
  /** How long the gateway asks to be left alone. */
  readonly retryAfterMs: number | undefined;

  constructor(
    status: number,
    errors: readonly [ReportedError, ...ReportedError[]],
    options: { readonly cause?: unknown; readonly retryAfterMs?: number | undefined } = {},
  ) {
    const [first] = errors;
    super(first.message, options);
    this.status = status;
    this.tag = first.tag;
    this.appTag = first.appTag;
    this.path = first.path;
    this.info = first.info;
    this.errors = errors;
    this.retryAfterMs = options.retryAfterMs;
  }
}
