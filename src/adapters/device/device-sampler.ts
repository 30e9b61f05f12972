import { quote, RestconfError } from '../../errors.js';
import type { Follower, Sample, SampleRequest, Sampler } from '../../mount/sampler.js';
import type { DeviceAdapterOptions } from './device-adapter-options.js';
import type { DeviceSession, Scope } from './device-session.js';
import { SampleFeed } from './sample-feed.js';
import { nameOfScope, scopeOfFilter } from './scope.js';

/** For each device: its polls and upstream subscriptions, and the samples that are kept for a while. */
const MOST_FEEDS = 64;
const MOST_RECENT_SAMPLES = 16;
const RECENT_MS = 10_000;

interface Wish extends SampleRequest {
  readonly scope: Scope;
  /** Names the datastore and the scope. */
  readonly name: string;
}

/** Subscribers whose filters need the same data, equally often, share one feed. */
export class DeviceSampler implements Sampler {
  readonly #options: DeviceAdapterOptions;
  /** It throws while there is none. */
  readonly #session: () => DeviceSession;
  readonly #feeds = new Map<SampleFeed, string>();
  readonly #recent = new Map<string, { readonly sample: Promise<Sample>; readonly cancelTimer: () => void }>();
  shortestPeriodMs: number;

  constructor(options: DeviceAdapterOptions, session: () => DeviceSession) {
    this.#options = options;
    this.#session = session;
    this.shortestPeriodMs = session().traits.shortestPeriodMs;
  }

  async sample(request: SampleRequest): Promise<Sample> {
    const wish = wishOf(request);
    return this.#findFeed(wish)?.last ?? this.#recentSample(wish);
  }

  follow(request: SampleRequest, follower: Follower): () => void {
    const wish = wishOf(request);
    const feed = this.#findFeed(wish) ?? this.#openFeed(wish);
    feed.followers.add(follower);
    const { last, failure } = feed;
    if (last !== undefined || failure !== undefined) void this.#welcome(follower, feed, wish);
    return () => {
      if (!feed.followers.delete(follower) || feed.followers.size > 0) return;
      feed.stop();
      this.#feeds.delete(feed);
    };
  }

  resume(session: DeviceSession): void {
    this.shortestPeriodMs = session.traits.shortestPeriodMs;
    for (const feed of this.#feeds.keys()) feed.start(session);
  }

  suspend(error: unknown): void {
    this.#forgetRecent();
    for (const feed of [...this.#feeds.keys()]) {
      feed.stop();
      feed.fail(error);
    }
  }

  hearConfigChange(): void {
    this.#forgetRecent();
    for (const feed of this.#feeds.keys()) feed.hearConfigChange();
  }

  close(): void {
    this.#forgetRecent();
    for (const feed of this.#feeds.keys()) feed.stop();
  }

  /** It throws if there is none, and no room for one. */
  #findFeed({ name, periodMs, anchor }: Wish): SampleFeed | undefined {
    for (const [feed, feedName] of this.#feeds) {
      if (feedName !== name || feed.terms.periodMs !== periodMs) continue;
      const isInStep = (anchor === undefined) === (feed.terms.anchor === undefined);
      if (isInStep && ((anchor ?? 0) - (feed.terms.anchor ?? 0)) % (periodMs ?? 1) === 0) return feed;
    }
    if (this.#feeds.size < MOST_FEEDS) return undefined;
    throw new RestconfError(
      'resource-denied',
      `The device ${quote(this.#options.name)} is followed in ${MOST_FEEDS} ways, which is the limit. ` +
        'Subscriptions with the same filter and period count as one.',
      { appTag: 'ietf-subscribed-notifications:insufficient-resources' },
    );
  }

  #openFeed({ name, datastore, scope, periodMs, anchor }: Wish): SampleFeed {
    const { clock } = this.#options;
    const pollMs = Math.max(this.#options.pollMs, this.shortestPeriodMs);
    const feed = new SampleFeed({ datastore, scope, periodMs, anchor, pollMs }, clock);
    this.#feeds.set(feed, name);
    try {
      feed.start(this.#session());
    } catch (error) {
      feed.fail(error);
    }
    return feed;
  }

  /** One who joins a feed is not kept waiting for its next turn, nor given what is long out of date. */
  async #welcome(follower: Follower, feed: SampleFeed, wish: Wish): Promise<void> {
    const { last, failure } = feed;
    if (last !== undefined && wish.anchor !== undefined) return;
    const isOld =
      last !== undefined && wish.periodMs !== undefined && this.#options.clock.now() - last.time > RECENT_MS;
    const sample = await (isOld ? this.#recentSample(wish).catch(() => last) : last);
    if (!feed.followers.has(follower) || feed.last !== last || feed.failure !== failure) return;
    if (sample === undefined) follower.onFailure(failure?.error);
    else follower.onSample(sample);
  }

  async #recentSample({ name, datastore, scope }: Wish): Promise<Sample> {
    const { clock } = this.#options;
    const known = this.#recent.get(name);
    if (known !== undefined) return known.sample;
    const time = clock.now();
    const sample = this.#session()
      .read(datastore, scope)
      .then((reading) => ({ ...reading, time }));
    if (this.#recent.size >= MOST_RECENT_SAMPLES) return sample;
    const cancelTimer = clock.after(RECENT_MS, () => this.#recent.delete(name));
    this.#recent.set(name, { sample, cancelTimer });
    return sample.catch((error) => {
      this.#forgetRecent();
      throw error;
    });
  }

  #forgetRecent(): void {
    for (const { cancelTimer } of this.#recent.values()) cancelTimer();
    this.#recent.clear();
  }
}

function wishOf(request: SampleRequest): Wish {
  const scope = scopeOfFilter(request.filter);
  return { ...request, scope, name: `${request.datastore} ${nameOfScope(scope)}` };
}
