import { type Disallowed, whenError } from './rules/when.js';

/** A look at one tree. Its constraints mean something only once no node is disallowed. */
export interface Review {
  readonly disallowed: readonly Disallowed[];
  /** Throws the first violation. */
  checkConstraints(): void;
}

/** For a tree that must be valid as it is. */
export function requireValid({ disallowed: [first], checkConstraints }: Review): void {
  if (first !== undefined) throw whenError(first);
  checkConstraints();
}
