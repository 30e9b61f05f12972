import { stoppingError } from '../errors.js';
import type { Caller, Datastore, Transition } from '../mount/datastore-adapter.js';
import type { Publisher } from './publisher.js';
import { Subscription } from './subscription.js';
import { subscriptionError } from './subscription-error.js';
import { filtersIn } from './terms/read-selection.js';
import type { Terms } from './terms/terms.js';

/** RFC 8639 §6 leaves the lower half of the ids to configured subscriptions. */
const FIRST_ID = 2 ** 31;
const LAST_ID = 2 ** 32 - 1;

/** The dynamic subscriptions of one mount. */
export class Subscriptions {
  readonly publisher: Publisher;
  readonly #byId = new Map<number, Subscription>();
  readonly #byToken = new Map<string, Subscription>();
  readonly #stopWatching: readonly (() => void)[];
  #lastId = LAST_ID;
  #isReviewDue = false;
  #isClosed = false;

  constructor(publisher: Publisher) {
    const { adapter, policy } = publisher.mount;
    this.publisher = publisher;
    this.#stopWatching = [
      adapter.watch({
        onChange: (datastore, transition) => this.#follow(datastore, transition),
        onOutage: () => this.#reviewSoon(),
      }),
      policy.watch(() => this.#reviewSoon()),
    ];
  }

  establish(owner: Caller, terms: Terms, { hasUri } = { hasUri: true }): Subscription {
    const { load } = this.publisher;
    if (this.#isClosed) throw stoppingError();
    load.requireRoomFor(owner.user);
    const named = this.#byId.get(terms.qos.dependency ?? 0);
    const parent = named?.owner.user === owner.user ? named : undefined;
    const onEnd = (): void => {
      this.#byId.delete(subscription.id);
      this.#byToken.delete(subscription.token);
      load.subscriptions.add(owner.user, -1);
    };
    const subscription = new Subscription({ id: this.#nextId(), owner, terms, parent, hasUri, onEnd }, this.publisher);
    this.#byId.set(subscription.id, subscription);
    this.#byToken.set(subscription.token, subscription);
    load.subscriptions.add(owner.user, 1);
    load.established += 1;
    return subscription;
  }

  all(): Subscription[] {
    return [...this.#byId.values()];
  }

  withId(id: number): Subscription | undefined {
    return this.#byId.get(id);
  }

  /** Another user's subscription looks like none. */
  atUri(token: string, { user }: Caller): Subscription {
    const subscription = this.#byToken.get(token);
    if (subscription?.owner.user === user) return subscription;
    const seconds = this.publisher.limits.readerWaitMs / 1000;
    throw subscriptionError(
      'no-such-subscription',
      `You have no subscription at this URI. One that has no reader for ${seconds} seconds ends: establish another.`,
    );
  }

  /** Tells every reader that its subscription is over, after what dampening held back. */
  close(): void {
    this.#isClosed = true;
    for (const stop of this.#stopWatching) stop();
    for (const subscription of this.all()) {
      subscription.flush();
      subscription.terminate('no-such-subscription');
    }
  }

  #nextId(): number {
    do this.#lastId = this.#lastId === LAST_ID ? FIRST_ID : this.#lastId + 1;
    while (this.#byId.has(this.#lastId));
    return this.#lastId;
  }

  #follow(datastore: Datastore, transition: Transition): void {
    const { mount, datastores } = this.publisher;
    if (!mount.adapter.abilities.onChange || mount.adapter.sampler !== undefined) return;
    datastores[datastore].follow(transition);
    if (datastore === 'running' && filtersIn(transition.before) !== filtersIn(transition.after)) this.#reviewSoon();
  }

  /** It waits until the commit has reached both datastores. Otherwise its new rights would be shown its old data. */
  #reviewSoon(): void {
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      for (const subscription of this.all()) subscription.review();
    });
  }
}
