import { xpathLiteral } from '../../text/xpath-literal.js';
import type { Place } from './place.js';

/** The filter that selects a place. A list without keys stands for all its entries. */
export function xpathOf(place: Place): string {
  const steps = place.map(({ node, keys = [] }) => {
    const tests = keys.map((key, index) => `[${node.keys?.[index] ?? '.'}=${xpathLiteral(key)}]`);
    return `/${node.name}${tests.join('')}`;
  });
  return steps.join('');
}
