import { localName } from '../../client/local-name.js';
import type { NodeOutline, TypeOutline } from '../../outline/node-outline.js';

const MOST_VALUES = 8;
const MOST_RANGE_CHARACTERS = 24;
/** The whole range of a 32-bit or 64-bit type says nothing. */
const WHOLE_RANGE = /^(0\.\.(4294967295|18446744073709551615)|-2147483648\.\.2147483647)$/;

/** Such as `uint16 68..9216`, or the kind of a node that has no type. */
export function describeType({ kind, types, presence }: NodeOutline): string {
  if (types === undefined) return presence ? 'presence container' : kind;
  const text = [...new Set(types.map(describeOne))].join(' | ');
  return kind === 'leaf-list' ? `list of ${text}` : text;
}

function describeOne({ name, typedefs, range, length, values }: TypeOutline): string {
  if (name === 'enumeration' && values !== undefined && values.length <= MOST_VALUES) return values.join(' | ');
  const bounds = range ?? (length && `length ${length}`) ?? '';
  const shown = localName(typedefs?.[0] ?? name);
  return bounds === '' || WHOLE_RANGE.test(bounds) || bounds.length > MOST_RANGE_CHARACTERS
    ? shown
    : `${shown} ${bounds}`;
}
