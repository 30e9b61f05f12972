import type { Clock } from '../../clock.js';
import { diff } from '../../data/diff.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import { putNode } from '../../data/put-node.js';
import type { Follower, Sample } from '../../mount/sampler.js';
import type { DeviceSession, PushRequest, Reading } from './device-session.js';

export interface FeedTerms extends PushRequest {
  readonly anchor: number | undefined;
  /** For on-change, where the device does not tell of changes. It is also the wait after a failure. */
  readonly pollMs: number;
}

/** The samples of one scope, for all who follow it: by one subscription on the device, or else by one poll. */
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
  /** Replaced whenever the work under way is no longer wanted. */
  #run: { readonly session: DeviceSession; stop?: () => void; isPolled?: boolean } | undefined;
  #isReading = false;
  #isStale = false;

  constructor(terms: FeedTerms, clock: Clock) {
    this.terms = terms;
    this.#clock = clock;
    this.#origin = terms.anchor ?? clock.now();
  }

  start(session: DeviceSession): void {
    this.stop();
    this.#run = { session };
    // A device's own periods would not keep to an anchor.
    if (session.push === undefined || this.terms.anchor !== undefined) this.#startPolling();
    else void this.#startPush();
  }

  stop(): void {
    this.#run?.stop?.();
    this.#run = undefined;
    this.#isReading = false;
  }

  fail(error: unknown): void {
    this.last = undefined;
    this.failure = { error };
    for (const follower of [...this.followers]) follower.onFailure(error);
  }

  hearConfigChange(): void {
    if (this.#run?.isPolled && this.terms.periodMs === undefined) void this.#poll();
  }

  async #startPush(): Promise<void> {
    const run = this.#run;
    const whileWanted = (action: () => void): void => {
      if (this.#run === run && !run?.isPolled) action();
    };
    const stop = await run?.session
      .push?.(this.terms, {
        onReading: (reading) => whileWanted(() => this.#tell(reading, this.#clock.now())),
        onEnd: () => whileWanted(() => this.#startPolling()),
      })
      .catch(() => undefined);
    if (run === undefined || this.#run !== run || run.isPolled) stop?.();
    else if (stop === undefined) this.#startPolling();
    else run.stop = stop;
  }

  #startPolling(): void {
    if (this.#run === undefined) return;
    this.#run.stop?.();
    this.#run.isPolled = true;
    this.#scheduleAfter(this.#clock.now());
    if (this.terms.anchor === undefined) void this.#poll();
  }

  #scheduleAfter(time: number): void {
    const run = this.#run;
    if (run === undefined) return;
    const { periodMs, pollMs, datastore } = this.terms;
    const interval = periodMs ?? pollMs;
    const due = this.#origin + (Math.floor((time - this.#origin) / interval) + 1) * interval;
    run.stop = this.#clock.after(due - this.#clock.now(), () => {
      const now = this.#clock.now();
      // A timer can fire a little early by the wall clock. If it is far out, the clock has been set back.
      this.#scheduleAfter(now < due && due - now < interval ? due : now);
      const isAnnounced = periodMs === undefined && datastore === 'running' && run.session.traits.announcesChanges;
      if (!this.#isReading && (!isAnnounced || this.failure !== undefined)) void this.#poll();
    });
  }

  /** One read at a time. A change that is announced meanwhile may have come too late for it. */
  async #poll(): Promise<void> {
    const run = this.#run;
    this.#isStale = this.#isReading;
    if (run === undefined || this.#isReading) return;
    this.#isReading = true;
    const time = this.#clock.now();
    const tell = await run.session.read(this.terms.datastore, this.terms.scope).then(
      (reading) => () => this.#tell(reading, time),
      (error) => () => this.fail(error),
    );
    if (this.#run !== run) return;
    this.#isReading = false;
    tell();
    if (this.#isStale) await this.#poll();
  }

  #tell({ root, isIncomplete }: Reading, time: number): void {
    const isOnChange = this.terms.periodMs === undefined;
    if (isOnChange) this.#root = this.#root === undefined ? root : follow(this.#root, root, isIncomplete);
    const sample = { root: this.#root ?? root, time, isIncomplete };
    this.last = sample;
    this.failure = undefined;
    for (const follower of [...this.followers]) follower.onSample(sample);
  }
}

/** The same root if nothing has changed. A leaf that an incomplete reading lacks is not taken to be deleted. */
function follow(before: BranchNode, after: BranchNode, isIncomplete: boolean): BranchNode {
  const changes = diff(before, after);
  if (changes.length === 0) return before;
  let root = after;
  for (const change of isIncomplete ? narrowChanges(changes, { limit: Infinity }) : []) {
    const isLostLeaf = change.operation === 'delete' && change.previous.schema.kind === 'leaf';
    if (isLostLeaf) root = putNode(root, change.path, change.previous);
  }
  return root;
}
