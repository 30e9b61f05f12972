/** A client can make up any method, so the rest are counted as one. */
const METHODS: ReadonlySet<string | undefined> = new Set(['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE']);
const OTHER_METHOD = 'other';

export const DURATION_BOUNDS_MS: readonly number[] = [0.25, 1, 2.5, 10, 25, 100, 250, 1000, 2500, 10_000, Infinity];

export interface MethodCounts {
  readonly byStatus: Map<number, number>;
  /** For each of the bounds, the replies that took no longer than it and longer than the one before. */
  readonly byDuration: number[];
  totalMs: number;
}

/** What has become of a listener's requests. Every request passes here, so these are plain numbers. */
export class RequestCounts {
  readonly byMethod = new Map<string, MethodCounts>();
  /** The requests that ended before their replies were whole. */
  readonly abortedBy = { client: 0, gateway: 0 };

  /** `durationMs` ends at the reply's headers, so that an event stream counts at once, and not as a slow request. */
  countReply(method: string | undefined, status: number, durationMs: number): void {
    const counts = this.#countsOf(method !== undefined && METHODS.has(method) ? method : OTHER_METHOD);
    const place = DURATION_BOUNDS_MS.findIndex((bound) => durationMs <= bound);
    counts.byStatus.set(status, (counts.byStatus.get(status) ?? 0) + 1);
    counts.byDuration[place] = (counts.byDuration[place] ?? 0) + 1;
    counts.totalMs += durationMs;
  }

  #countsOf(method: string): MethodCounts {
    let counts = this.byMethod.get(method);
    if (counts === undefined) {
      counts = { byStatus: new Map(), byDuration: DURATION_BOUNDS_MS.map(() => 0), totalMs: 0 };
      this.byMethod.set(method, counts);
    }
    return counts;
  }
}
