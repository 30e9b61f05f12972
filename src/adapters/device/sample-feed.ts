import type { Clock } from '../../clock.js';
import { diff } from '../../data/diff.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import { putNode } from '../../data/put-node.js';
import type { Follower, Sample } from '../../mount/sampler.js';
import type { DeviceSession, PushRequest, Reading } from './device-session.js';
import { keepPushed } from './keep-pushed.js';

export interface FeedTerms extends PushRequest {
  readonly anchor: number | undefined;
  /** For on-change, where the device does not tell of changes. It is also the wait after a failure. */
  readonly pollMs: number;
}

/** A stretch of polling. What it reads after its end is not wanted. */
interface Polling {
  readonly session: DeviceSession;
  cancelTimer?: () => void;
  isReading: boolean;
  isStale: boolean;
}

/** The samples of one scope, for all who follow it: by one subscription on the device, and by one poll while it has none. */
export class SampleFeed {
  readonly terms: FeedTerms;
  readonly followers = new Set<Follower>();
  /** At most one of these is set. */
  last: Sample | undefined;
  failure: { readonly error: unknown } | undefined;
  readonly #clock: Clock;
  /** Polls fall whole periods from this. */
  readonly #origin: number;
  /** What was last told, which outlasts a failure. */
  #root: BranchNode | undefined;
  #polling: Polling | undefined;
  #stopPush: (() => void) | undefined;

  constructor(terms: FeedTerms, clock: Clock) {
    this.terms = terms;
    this.#clock = clock;
    this.#origin = terms.anchor ?? clock.now();
  }

  start(session: DeviceSession): void {
    this.stop();
    // A device's own periods would not keep to an anchor.
    if (session.push === undefined || this.terms.anchor !== undefined) {
      this.#startPolling(session);
      return;
    }
    this.#stopPush = keepPushed(session, this.terms, this.#clock, {
      onReading: (reading) => {
        this.#stopPolling();
        this.#tell(reading, this.#clock.now());
      },
      onGap: () => this.#startPolling(session),
    });
  }

  stop(): void {
    this.#stopPush?.();
    this.#stopPush = undefined;
    this.#stopPolling();
  }

  fail(error: unknown): void {
    this.last = undefined;
    this.failure = { error };
    for (const follower of [...this.followers]) follower.onFailure(error);
  }

  hearConfigChange(): void {
    if (this.#polling !== undefined && this.terms.periodMs === undefined) void this.#poll(this.#polling);
  }

  #startPolling(session: DeviceSession): void {
    if (this.#polling !== undefined) return;
    const polling = { session, isReading: false, isStale: false };
    this.#polling = polling;
    this.#scheduleAfter(this.#clock.now(), polling);
    if (this.terms.anchor === undefined) void this.#poll(polling);
  }

  #stopPolling(): void {
    this.#polling?.cancelTimer?.();
    this.#polling = undefined;
  }

  #scheduleAfter(time: number, polling: Polling): void {
    const { periodMs, pollMs, datastore } = this.terms;
    const interval = periodMs ?? pollMs;
    const due = this.#origin + (Math.floor((time - this.#origin) / interval) + 1) * interval;
    polling.cancelTimer = this.#clock.after(due - this.#clock.now(), () => {
      const now = this.#clock.now();
      // A timer can fire a little early by the wall clock. If it is far out, the clock has been set back.
      this.#scheduleAfter(now < due && due - now < interval ? due : now, polling);
      const isAnnounced = periodMs === undefined && datastore === 'running' && polling.session.traits.announcesChanges;
      if (!polling.isReading && (!isAnnounced || this.failure !== undefined)) void this.#poll(polling);
    });
  }

  /** One read at a time. A change that is announced meanwhile may have come too late for it. */
  async #poll(polling: Polling): Promise<void> {
    polling.isStale = polling.isReading;
    if (polling.isReading || this.#polling !== polling) return;
    polling.isReading = true;
    const time = this.#clock.now();
    const tell = await polling.session.read(this.terms.datastore, this.terms.scope).then(
      (reading) => () => this.#tell(reading, time),
      (error) => () => this.fail(error),
    );
    if (this.#polling !== polling) return;
    polling.isReading = false;
    tell();
    if (polling.isStale) await this.#poll(polling);
  }

  #tell(reading: Reading, time: number): void {
    const { root, isIncomplete } = reading;
    const isOnChange = this.terms.periodMs === undefined;
    if (isOnChange) this.#root = this.#root === undefined ? root : follow(this.#root, reading);
    const sample = { root: this.#root ?? root, time, isIncomplete };
    this.last = sample;
    this.failure = undefined;
    for (const follower of [...this.followers]) follower.onSample(sample);
  }
}

/** The same root if nothing has changed. What may have been left out of a reading is not taken to be deleted. */
function follow(before: BranchNode, { root: after, isIncomplete, isCutShort }: Reading): BranchNode {
  const changes = diff(before, after);
  if (changes.length === 0) return before;
  let root = after;
  for (const change of isIncomplete ? narrowChanges(changes, { limit: Infinity }) : []) {
    const isLost = change.operation === 'delete' && (isCutShort || change.previous.schema.kind === 'leaf');
    if (isLost) root = putNode(root, change.path, change.previous);
  }
  return root;
}
