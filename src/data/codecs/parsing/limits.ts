import { RestconfError } from '../../../errors.js';
import { fitToHeap } from '../../../fit-to-heap.js';

/** Of JSON objects and arrays, or of XML elements. */
export const DEEPEST_NESTING = 256;

/** Of JSON values, or of XML elements and attributes. A few bytes of text make one, and it takes up to 200 in memory. */
export const MOST_ITEMS = 5_000_000;

export interface ParsingLimits {
  readonly deepest: number;
  readonly mostItems: number;
}

export const USUAL_PARSING_LIMITS: ParsingLimits = { deepest: DEEPEST_NESTING, mostItems: fitToHeap(MOST_ITEMS) };
/** For stored data, which a process with a larger heap may have taken. */
export const WIDEST_PARSING_LIMITS: ParsingLimits = { deepest: DEEPEST_NESTING, mostItems: MOST_ITEMS };

export function tooManyItems(items: string, { mostItems }: ParsingLimits): RestconfError {
  return new RestconfError('too-big', `A document may have ${mostItems} ${items} at most. Send it in parts.`);
}

/** Of one JSON object. */
export const MOST_MEMBERS = 100_000;

/** A namespace is written once and may be repeated on every element when the content is encoded again. */
export const LONGEST_NAMESPACE = 256;
