import { expect, it } from 'vitest';
import { parseDocument, parsingDocument } from '../../../src/data/codecs/parse-document.js';

it.each([
  ['json', JSON.stringify(Array.from({ length: 5000 }, (_, id) => ({ id })))],
  ['xml', `<a>${'<b>1</b>'.repeat(20_000)}</a>`],
])('can pause often in a long %s document', (encoding, text) => {
  expect(Array.from(parsingDocument(text, encoding)).length).toBeGreaterThan(30);
});

it('reads XML alike wherever a pause falls in it', () => {
  const element = '<b c="d">😀&amp;\r\n<![CDATA[]]]]></b>';
  for (let padding = 4050; padding < 4100; padding += 1) {
    const [, { content }] = parseDocument(`<a>${'x'.repeat(padding)}${element}</a>`, 'xml').content[0].content;
    expect(content).toEqual(['😀&\n]]']);
  }
});
