import { RestconfError } from '../errors.js';

/** Bounds the work of one or more evaluations. A step is one node visited, one operation, or a few characters. */
export class Budget {
  readonly #limit: number;
  #spent = 0;

  constructor(steps: number) {
    this.#limit = steps;
  }

  get spent(): number {
    return this.#spent;
  }

  spend(steps = 1): void {
    this.#spent += steps;
    if (this.#spent <= this.#limit) return;
    throw new RestconfError(
      'resource-denied',
      `Evaluating XPath took more than the limit of ${this.#limit} steps. ` +
        'Simplify the expression: select list entries by their keys, and avoid "//"',
    );
  }
}

const CHARACTERS_PER_STEP = 16;

export function spendOnText(budget: Budget, characters: number): void {
  budget.spend(Math.ceil(characters / CHARACTERS_PER_STEP));
}

/** In UTF-16 code units. A leaf's own value may be longer, since it takes no new memory. */
const LONGEST_STRING = 2 ** 20;

/** To be called before a string of this length is made. */
export function requireShortString(length: number): void {
  if (length <= LONGEST_STRING) return;
  throw new RestconfError(
    'resource-denied',
    `Evaluating XPath would make a string of more than ${LONGEST_STRING} characters. Join fewer or shorter values`,
  );
}
