import type { Cursor } from '../cursor/cursor.js';
import type { Constraint } from './constraint.js';
import { type Disallowed, whenError } from './rules/when.js';

/** A look at one tree. Its constraints mean something only once no node is disallowed. */
export interface Review {
  readonly disallowed: readonly Disallowed[];
  /** What is left to check, in order, and where. */
  readonly due: readonly (readonly [Pick<Constraint, 'check'>, Cursor])[];
}

/** For a tree that must be valid as it is. */
export function requireValid({ disallowed: [first], due }: Review): void {
  if (first !== undefined) throw whenError(first);
  for (const [constraint, instance] of due) constraint.check(instance);
}
