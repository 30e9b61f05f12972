import type { Filter } from '../data/filters/filter.js';
import type { BranchNode } from '../data/node.js';
import type { Datastore } from './datastore-adapter.js';

/** How subscriptions get the data of a source that has to be asked for it. Those who want the same share the asking. */
export interface Sampler {
  readonly shortestPeriodMs: number;
  /** A sample that may be some seconds old. It rejects if `follow` would have no room. */
  sample(request: SampleRequest): Promise<Sample>;
  /** The follower is called later, until the result is. */
  follow(request: SampleRequest, follower: Follower): () => void;
}

export interface SampleRequest {
  readonly datastore: Datastore;
  /** What the subscriber will apply to a sample, so that the rest need not be fetched. */
  readonly filter: Filter | undefined;
  /** Undefined for a sample after each change. */
  readonly periodMs?: number | undefined;
  /** Samples are to fall whole periods from this time. Without it, the first comes at once. */
  readonly anchor?: number | undefined;
}

export interface Sample {
  readonly root: BranchNode;
  /** When it was taken, in milliseconds since 1970. */
  readonly time: number;
  readonly isIncomplete: boolean;
}

/** Neither may throw. */
export interface Follower {
  onSample(sample: Sample): void;
  /** The source is tried again, and the next sample ends the failure. */
  onFailure(error: unknown): void;
}
