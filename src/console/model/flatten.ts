import { isObject, nodeNamesOf } from '../../client/json.js';
import { localName } from '../../client/local-name.js';
import { textOfValue } from './text-of-value.js';

export type FlatLeaf = readonly [path: string, text: string];

/** The leaves of any JSON, with no schema at hand. They come one by one, so a reader pays only for those it shows. */
export function* flatten(value: unknown, path = ''): Generator<FlatLeaf> {
  if (Array.isArray(value) && value.some(isObject)) {
    for (const [index, entry] of value.entries())
      yield* flatten(entry, value.length > 1 ? `${path}[${index + 1}]` : path);
  } else if (isObject(value) && nodeNamesOf(value).length > 0) {
    for (const name of nodeNamesOf(value)) yield* flatten(value[name], `${path}${path && '/'}${localName(name)}`);
  } else if (value !== undefined) {
    yield [path, showValue(value)];
  }
}

/** For reading: nothing that exists is shown as blank. */
export function showValue(value: unknown): string {
  if (value === '') return '""';
  if (Array.isArray(value)) return value[0] === null ? '(set)' : value.map(showValue).join(', ');
  return textOfValue(value);
}

/** Up to `most` items, and whether there were more. */
export function firstOf<Item>(items: Iterable<Item>, most: number): { first: Item[]; hasMore: boolean } {
  const first: Item[] = [];
  for (const item of items) {
    if (first.length === most) return { first, hasMore: true };
    first.push(item);
  }
  return { first, hasMore: false };
}
