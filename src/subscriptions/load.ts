import type { Clock } from '../clock.js';
import type { SubscriptionLimits } from './limits.js';
import { FilterAllowance } from './sharing/filter-allowance.js';
import { tooManySubscriptions } from './subscription-error.js';

/** What the subscriptions of all mounts take up, in all and for each user, and what has become of them. */
export class Load {
  readonly subscriptions = new Tally();
  /** What waits in the outboxes. */
  readonly queuedBytes = new Tally();
  readonly filterAllowance: FilterAllowance;
  /** The messages ever queued, by which each is given its turn. */
  queuedMessages = 0;
  established = 0;
  readonly suspensions = {
    'insufficient-resources': 0,
    'unsupportable-volume': 0,
    'period-unsupported': 0,
    'update-too-big': 0,
    'sync-too-big': 0,
  };
  readonly terminations = {
    'no-such-subscription': 0,
    'filter-unavailable': 0,
    'stream-unavailable': 0,
    'suspension-timeout': 0,
  };
  readonly #limits: SubscriptionLimits;

  constructor(limits: SubscriptionLimits, clock: Clock) {
    this.#limits = limits;
    this.filterAllowance = new FilterAllowance(clock, limits.filterStepsPerSecond);
  }

  requireRoomFor(user: string): void {
    const { subscriptions, subscriptionsPerUser } = this.#limits;
    if (this.subscriptions.of(user) >= subscriptionsPerUser) throw tooManySubscriptions('user', subscriptionsPerUser);
    if (this.subscriptions.total >= subscriptions) throw tooManySubscriptions('gateway', subscriptions);
  }
}

class Tally {
  total = 0;
  readonly #byUser = new Map<string, number>();

  of(user: string): number {
    return this.#byUser.get(user) ?? 0;
  }

  add(user: string, amount: number): void {
    const sum = this.of(user) + amount;
    this.total += amount;
    if (sum === 0) this.#byUser.delete(user);
    else this.#byUser.set(user, sum);
  }
}
