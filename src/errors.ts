/** RFC 8040 §7: each error-tag with its HTTP status. Where the RFC offers several, this is the usual one. */
const STATUS_BY_TAG = {
  'in-use': 409,
  'invalid-value': 400,
  'too-big': 413,
  'missing-attribute': 400,
  'bad-attribute': 400,
  'unknown-attribute': 400,
  'missing-element': 400,
  'bad-element': 400,
  'unknown-element': 400,
  'unknown-namespace': 400,
  'access-denied': 403,
  'lock-denied': 409,
  'resource-denied': 409,
  'rollback-failed': 500,
  'data-exists': 409,
  'data-missing': 409,
  'operation-not-supported': 501,
  'operation-failed': 500,
  'partial-operation': 500,
  'malformed-message': 400,
} as const;

export type ErrorTag = keyof typeof STATUS_BY_TAG;

export function isErrorTag(text: string): text is ErrorTag {
  return Object.hasOwn(STATUS_BY_TAG, text);
}

/** A place in a text file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
}

/** One member of `error-info`. A string value is text, and a `path` is an instance-identifier in its JSON form. */
export interface ErrorInfo {
  readonly module: string;
  readonly name: string;
  readonly value: string | number | { readonly path: string } | readonly ErrorInfo[];
}

export interface ErrorDetails {
  /** The layer at fault; `application` unless given. */
  readonly type?: 'transport' | 'rpc' | 'protocol' | 'application';
  /** Overrides the tag's usual HTTP status. */
  readonly status?: number;
  readonly appTag?: string;
  /** The data node at fault, as an RFC 7951 instance-identifier. */
  readonly path?: string;
  readonly info?: readonly ErrorInfo[];
  readonly location?: SourceLocation;
  readonly cause?: unknown;
  /** The message is a list, whose line breaks a terminal is to keep. */
  readonly hasLines?: boolean;
  /** More errors for the same reply, as a device may give several. The status is the first one's. */
  readonly others?: readonly RestconfError[];
}

/** Every fault that yangway reports on purpose. Anything else that is thrown is a bug, and is answered with 500. */
export class RestconfError extends Error {
  override readonly name = 'RestconfError';
  readonly tag: ErrorTag;
  readonly details: ErrorDetails;

  constructor(tag: ErrorTag, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.tag = tag;
    this.details = details;
  }

  get status(): number {
    return this.details.status ?? STATUS_BY_TAG[this.tag];
  }
}

/** Runs `work`, and fills in the details that its errors lack, such as the path that only the caller knows. */
export function withErrorDetails<Result>(details: () => ErrorDetails, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw detailed(error, details);
  }
}

export function detailed(error: unknown, details: () => ErrorDetails): unknown {
  if (!(error instanceof RestconfError)) return error;
  return new RestconfError(error.tag, error.message, { ...details(), ...error.details });
}

export function stoppingError(): RestconfError {
  return new RestconfError('operation-failed', 'The gateway is stopping.', { status: 503 });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const LONGEST_QUOTE = 80;

/** Shows text from outside within a message: quoted, on one line, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
