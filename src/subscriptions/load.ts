import type { SubscriptionLimits } from './limits.js';
import { tooManySubscriptions } from './subscription-error.js';

/** What the subscriptions of all mounts take up. */
export class Load {
  /** What waits in all outboxes. */
  queuedBytes = 0;
  /** The messages ever queued, by which each is given its turn. */
  queuedMessages = 0;
  readonly #limits: SubscriptionLimits;
  readonly #byUser = new Map<string, number>();
  #subscriptions = 0;

  constructor(limits: SubscriptionLimits) {
    this.#limits = limits;
  }

  requireRoomFor(user: string): void {
    const { subscriptions, subscriptionsPerUser } = this.#limits;
    if ((this.#byUser.get(user) ?? 0) >= subscriptionsPerUser) throw tooManySubscriptions('user', subscriptionsPerUser);
    if (this.#subscriptions >= subscriptions) throw tooManySubscriptions('gateway', subscriptions);
  }

  countSubscription(user: string, change: 1 | -1): void {
    const count = (this.#byUser.get(user) ?? 0) + change;
    this.#subscriptions += change;
    if (count === 0) this.#byUser.delete(user);
    else this.#byUser.set(user, count);
  }
}
