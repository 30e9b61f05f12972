import { expect, it } from 'vitest';
import { parseDocument } from '../../../src/data/codecs/parse-document.js';
import { MOST_ITEMS, USUAL_PARSING_LIMITS } from '../../../src/data/codecs/parsing/limits.js';

const TOO_BIG = expect.objectContaining({ status: 413 });

it('a document of too many values is refused', () => {
  expect(() => parseDocument(`[${'null,'.repeat(MOST_ITEMS)}null]`, 'json')).toThrow(TOO_BIG);
});

it('in XML, attributes count as elements do', () => {
  const parse = (count) =>
    parseDocument('<a b="" c="" d=""/>'.repeat(count), 'xml', { ...USUAL_PARSING_LIMITS, mostItems: 100 });
  expect(() => parse(24)).not.toThrow();
  expect(() => parse(26)).toThrow(TOO_BIG);
});
