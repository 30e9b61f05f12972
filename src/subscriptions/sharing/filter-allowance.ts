import type { Clock } from '../../clock.js';
import { RestconfError } from '../../errors.js';
import { Budget } from '../../xpath/budget.js';
import { subscriptionError } from '../subscription-error.js';

/** Enough to test an ordinary event, or to select an entry by its key. Such uses are never refused. */
const FREE_STEPS = 100;
const SECOND_MS = 1000;

const refusals = new WeakSet<RestconfError>();

/** Whether a filter was not run to its end because its user had no steps left. It may be tried again shortly. */
export function isOverAllowance(error: unknown): boolean {
  return error instanceof RestconfError && refusals.has(error);
}

/** No request is served while a filter runs. So all the filters of one user get a number of steps for each second. */
export class FilterAllowance {
  readonly #clock: Clock;
  readonly #stepsPerSecond: number;
  /** For each user who has spent lately, the time at which that is paid off. */
  readonly #debts = new Map<string, number>();

  constructor(clock: Clock, stepsPerSecond: number) {
    this.#clock = clock;
    this.#stepsPerSecond = stepsPerSecond;
  }

  /** A user who owes less than a second's steps may start a use of up to `mostSteps`. */
  spend<Result>(user: string, mostSteps: number, work: (budget: Budget) => Result): Result {
    const now = this.#clock.now();
    const isOver = (this.#debts.get(user) ?? now) - now >= SECOND_MS && mostSteps > FREE_STEPS;
    const budget = new Budget(isOver ? FREE_STEPS : mostSteps);
    try {
      return work(budget);
    } catch (error) {
      throw isOver && budget.spent > FREE_STEPS ? this.#refusal() : error;
    } finally {
      if (!isOver && budget.spent > FREE_STEPS) this.#charge(user, Math.min(budget.spent, mostSteps) - FREE_STEPS, now);
    }
  }

  #charge(user: string, steps: number, now: number): void {
    for (const [debtor, paidAt] of this.#debts) if (paidAt <= now) this.#debts.delete(debtor);
    this.#debts.set(user, (this.#debts.get(user) ?? now) + (steps / this.#stepsPerSecond) * SECOND_MS);
  }

  #refusal(): RestconfError {
    const error = subscriptionError(
      'insufficient-resources',
      `Your filters together take more than ${this.#stepsPerSecond} steps a second. Use fewer or simpler ones.`,
    );
    refusals.add(error);
    return error;
  }
}
