import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withTyped } from '../../src/console/views/editing/with-typed.js';

/** Each letter is an entry. */
function merged(base, mine, theirs, isLeafList = true) {
  const typed = new Map([['/l', { base: [...base], texts: [...mine], isLeafList }]]);
  return withTyped(new Map([['/l', [...theirs]]]), typed)
    .get('/l')
    .join('');
}

test("a leaf that was changed wins over another writer's, and one that was changed back does not", () => {
  expect([merged('a', 'b', 'c', false), merged('a', '', 'c', false), merged('a', 'a', 'c', false)]).toEqual([
    'b',
    '',
    'c',
  ]);
});

test.each([
  ['ab', 'abm', 'tab', 'tabm'],
  ['ab', 'mab', 'b', 'mb'],
  ['ab', 'abm', 'ba', 'bam'],
  ['ab', 'ba', 'abt', 'bat'],
  ['ab', 'aab', 'ab', 'aab'],
])('a leaf-list %s that I made %s and they made %s becomes %s', (base, mine, theirs, result) => {
  expect(merged(base, mine, theirs)).toBe(result);
});

test('a leaf-list gets the additions and the removals of both writers', () => {
  const all = [...'abcdef'];
  const entries = fc.shuffledSubarray(all);
  const property = fc.property(entries, entries, entries, (base, mine, theirs) => {
    const isIn = (entry) => (mine.includes(entry) === base.includes(entry) ? theirs : mine).includes(entry);
    expect([...merged(base, mine, theirs)].sort()).toEqual(all.filter(isIn));
  });
  fc.assert(property, { seed: 8 });
});
