import { quote, RestconfError } from '../errors.js';

/** Which part of the modules a document is to describe. */
export interface Narrowing {
  /** With none, all are described. */
  readonly modules: readonly string[];
  /** Undefined for as many levels as fit. */
  readonly depth: number | undefined;
  /** Whether each leaf gets a path. */
  readonly leaves: boolean;
}

/** From a query or a command line. `modules` has commas between the names. */
export function readNarrowing(modules: string | undefined, depth: string | undefined, leaves: boolean): Narrowing {
  const names = modules?.split(',').map((name) => name.trim()) ?? [];
  return { modules: [...new Set(names)].sort(), depth: depth === undefined ? undefined : readDepth(depth), leaves };
}

export function narrowingError(message: string): RestconfError {
  return new RestconfError('invalid-value', message, { type: 'protocol' });
}

function readDepth(text: string): number {
  if (text === 'unbounded') return Infinity;
  if (/^\d+$/.test(text)) return Number(text);
  throw narrowingError(`"depth" cannot be ${quote(text)}. It is a whole number, or "unbounded".`);
}
