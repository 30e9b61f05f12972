import type { Place } from './place.js';

/** The filter that selects a place. A list without keys stands for all its entries. */
export function xpathOf(place: Place): string {
  const steps = place.map(({ node, keys = [] }) => {
    const tests = keys.map((key, index) => `[${node.keys?.[index] ?? '.'}=${literalOf(key)}]`);
    return `/${node.name}${tests.join('')}`;
  });
  return steps.join('');
}

/** XPath 1.0 has no escapes. */
export function literalOf(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return text.includes('"') ? `concat('${text.replaceAll("'", `', "'", '`)}')` : `"${text}"`;
}
