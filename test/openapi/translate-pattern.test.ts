import fc from 'fast-check';
import { expect, it } from 'vitest';
import { translatePattern } from '../../src/openapi/schemas/translate-pattern.js';
import { compilePattern } from '../../src/yang/types/compile-pattern.js';

const matches = (pattern, text) => new RegExp(translatePattern(pattern), 'u').test(text);

it.each([
  ['a|b', ['a', 'b'], ['ab', 'xa']],
  ['^a$', ['^a$'], ['a']],
  ['.', ['\u2028', '😀'], ['\n', '\r']],
  ['\\s', [' ', '\t'], ['\u00a0', '\f']],
  ['\\w+', ['é_$1'], ['a-b']],
  ['[a-z-[aeiou]]', ['b'], ['a', '-']],
  ['[^\\S\\n]', [' '], ['a', '\n']],
  ['\\i\\c*', ['é-1.'], ['1a', '-']],
  ['\\p{IsBasicLatin}\\P{IsBasicLatin}', ['aé'], ['éa']],
  ['a\\-\\/{b}', ['a-/{b}'], ['a-/b']],
])('%s keeps its meaning', (pattern, right, wrong) => {
  expect([...right, ...wrong].filter((text) => matches(pattern, text))).toEqual(right);
});

it('a pattern with a block that JavaScript does not know is left out', () => {
  expect(translatePattern('[a\\p{IsGreek}]')).toBeUndefined();
});

it("any pattern matches what the gateway's own matcher does", () => {
  const tokens = [
    ...'ab-^$/.|*+?(){}[]é😀',
    ...[...'dDsSwWiIcCn-.^[]\\/'].map((letter) => `\\${letter}`),
    ...['[a-c]', '[^a]', '[', '[', ']', ']', '-[', '[^', '(a|b)', '{2}', '{1,}', '\\p{L}', '\\P{Nd}', '(?:'],
  ];
  const characters = [...'abcd-^$/.1٣ _:\n\\[]{}é😀·\u00a0'];
  const texts = ['', ...characters, ...characters.flatMap((first) => [...'a-1é]'].map((second) => first + second))];
  const patterns = fc.sample(fc.array(fc.constantFrom(...tokens), { maxLength: 6 }), { seed: 1, numRuns: 500 });
  let compared = 0;
  for (const pattern of patterns.map((parts) => parts.join(''))) {
    let own: (text: string) => boolean;
    try {
      own = compilePattern(pattern, () => {});
    } catch {
      continue;
    }
    const translated = new RegExp(translatePattern(pattern), 'u');
    expect([pattern, texts.filter((text) => translated.test(text) !== own(text))]).toEqual([pattern, []]);
    compared += 1;
  }
  expect(compared).toBeGreaterThan(200);
});
