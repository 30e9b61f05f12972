import { fitToHeap } from '../fit-to-heap.js';

const MEBIBYTE = 1024 * 1024;

export interface SubscriptionLimits {
  /** On all mounts together. */
  readonly subscriptions: number;
  readonly subscriptionsPerUser: number;
  readonly shortestPeriodMs: number;
  /** How long a subscription waits for a GET on its URI, at first and whenever its reader has gone. */
  readonly readerWaitMs: number;
  /** How long a subscription may stay suspended before it is terminated. */
  readonly suspensionMs: number;
  /** For one use of a filter on a datastore. */
  readonly filterSteps: number;
  /** For one use of a filter on an event. */
  readonly eventFilterSteps: number;
  /** For all the filters of one user. */
  readonly filterStepsPerSecond: number;
  /** The text of a filter within a subscription. */
  readonly filterBytes: number;
  readonly messageBytes: number;
  /** What may wait for one reader. The last message in may overshoot it. */
  readonly queueBytes: number;
  /** What may wait for all readers, and half of it for one user's. Beyond that, each may still have one message waiting. */
  readonly allQueuesBytes: number;
}

export const USUAL_SUBSCRIPTION_LIMITS: SubscriptionLimits = {
  subscriptions: fitToHeap(20_000),
  subscriptionsPerUser: fitToHeap(10_000),
  shortestPeriodMs: 100,
  readerWaitMs: 30_000,
  suspensionMs: 60_000,
  // Enough for a predicate of three tests on each of 100,000 entries. No other request is served while a filter runs.
  filterSteps: 3_000_000,
  // Enough for several tests on each edit of the longest netconf-config-change.
  eventFilterSteps: 100_000,
  // About half of what one core can do.
  filterStepsPerSecond: 1_000_000,
  filterBytes: 16 * 1024,
  messageBytes: fitToHeap(64 * MEBIBYTE),
  queueBytes: fitToHeap(16 * MEBIBYTE),
  allQueuesBytes: fitToHeap(256 * MEBIBYTE),
};
