export interface Retention {
  /** Counted from an event's arrival, whatever time it claims. */
  readonly ageMs: number;
  readonly bytes: number;
}

export interface StreamDefinition {
  readonly description: string;
  /** Undefined for a stream without a log. */
  readonly retention: Retention | undefined;
  /** The commit that made the stream, which tells it from an earlier one of its name; 0 for one that is always there. */
  readonly origin: number;
}

export const USUAL_RETENTION: Retention = { ageMs: 7 * 24 * 3_600_000, bytes: 256 * 1024 * 1024 };

export const USUAL_NETCONF: StreamDefinition = {
  description: 'Configuration changes, and the notifications of every module.',
  retention: USUAL_RETENTION,
  origin: 0,
};
