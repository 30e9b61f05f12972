import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeOf } from '../../src/console/views/editing/change-of.js';
import { fieldsOf } from '../../src/console/views/editing/fields-of.js';
import { readTexts } from '../../src/console/views/editing/texts.js';

const text = (name, more) => ({
  name,
  kind: 'leaf',
  config: true,
  types: [{ name: 'string', form: 'string' }],
  ...more,
});

function change(children, members, typed) {
  const fields = fieldsOf({ children });
  const { texts } = readTexts(fields, members);
  return changeOf(fields, texts, new Map([...texts, ...Object.entries(typed)]));
}

test('a form that was not touched changes nothing, not even an empty text', () => {
  const children = [text('a'), text('b', { kind: 'leaf-list' }), text('c')];
  expect(change(children, { a: '', b: ['', 'x'] }, {})).toEqual({ removals: [], members: {} });
});

test("a leaf-list's removals and then its merge give the typed entries in their order", () => {
  const entries = fc.shuffledSubarray(['a', 'b', 'c/d', 'e,f', 'g']);
  const property = fc.property(entries, entries, (before, after) => {
    const { removals, members } = change([text('l', { kind: 'leaf-list' })], { l: before }, { '/l': after });
    const left = before.filter((entry) => !removals.includes(`/l=${encodeURIComponent(entry)}`));
    expect([...left, ...(members.l ?? [])]).toEqual(after);
  });
  fc.assert(property, { seed: 8 });
});

test('what was typed into a case that is no longer chosen is not sent', () => {
  const inCase = (name, ...cases) =>
    text(name, { choices: cases.map((each, level) => ({ name: `c${level}`, case: each })) });
  const children = [inCase('a', 'one'), inCase('b', 'two', 'left'), inCase('c', 'two', 'right')];
  const typed = { '/a': ['x'], '/c': ['y'], '/c1': ['right'] };
  expect(change(children, { b: 'old' }, typed)).toEqual({ removals: ['/b'], members: { c: 'y' } });
});

test('a leaf-list that came cut short is marked, so that the form leaves it alone', () => {
  const fields = fieldsOf({ children: [text('l', { kind: 'leaf-list' })] });
  const members = { l: ['a'], '@l': [{ 'ietf-list-pagination:remaining': 3 }] };
  expect([...readTexts(fields, members).cut]).toEqual(['/l']);
});
