/** The reserve has room for this many small shares. */
const SMALL_SHARES = 16;

export interface BudgetLimits {
  readonly inAll: number;
  readonly ofAUser?: number;
  /** A user who holds no more than this may go on into a reserve, so that one who holds the rest shuts no one out. */
  readonly smallShare: number;
}

/** Counts how much each user holds of something that all share. */
export class Budget {
  readonly #limits: BudgetLimits;
  readonly #heldByUser = new Map<string, number>();
  #held = 0;

  constructor(limits: BudgetLimits) {
    this.#limits = limits;
  }

  get held(): number {
    return this.#held;
  }

  /** False, with nothing taken, if there is not that much left for this user. */
  take(user: string, amount: number): boolean {
    const { inAll, ofAUser = inAll, smallShare } = this.#limits;
    const share = (this.#heldByUser.get(user) ?? 0) + amount;
    const reserve = share <= smallShare ? SMALL_SHARES * smallShare : 0;
    if (share > ofAUser || this.#held + amount > inAll + reserve) return false;
    this.#heldByUser.set(user, share);
    this.#held += amount;
    return true;
  }

  giveBack(user: string, amount: number): void {
    const share = (this.#heldByUser.get(user) ?? 0) - amount;
    if (share > 0) this.#heldByUser.set(user, share);
    else this.#heldByUser.delete(user);
    this.#held -= amount;
  }
}
