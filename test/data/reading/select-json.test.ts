import { describe, expect, it } from 'vitest';
import { checkJsonPath } from '../../../src/data/filters/json-path.js';
import { selectJson } from '../../../src/data/reading/select-json.js';

function select(value, path) {
  checkJsonPath(path, 'where');
  return JSON.parse(selectJson([JSON.stringify(value)], path));
}

const DATA = {
  'm:top': {
    list: [
      { id: 1, on: false },
      { id: 2, flag: [null] },
    ],
    'a(b)?': 'x',
  },
};

describe('a JSONPath', () => {
  it.each([
    ['$', [DATA]],
    ['$.m:top.list[*].id', [1, 2]],
    ["$['m:top'].list[-1:].flag[0]", [null]],
    ['$..on', [false]],
    ['$..[id,on]', [1, false, 2]],
    ['$.*~', ['m:top']],
    ['$.*.list[-1].id', [2]],
    ['$.*.list[0,-2,-3].id', [1, 1]],
    ['$.absent', []],
    ['$.constructor', []],
    ['$.__proto__', []],
  ])('%s selects %j', (path, values) => expect(select(DATA, path)).toEqual(values));

  it.each([
    ['list', 'must start with "$"'],
    ['$.absent[?(@.id)]', 'JSONPath selects, and XPath tests values'],
    ['$..list[(@.length-1)]', 'JSONPath selects, and XPath tests values'],
    ['$..id^', 'cannot go up'],
    ["$['m:top'", 'do not pair up'],
    [`$${'.a'.repeat(256)}`, 'longer than 512'],
  ])('%s is refused', (path, message) => expect(() => select(DATA, path)).toThrow(message));

  it.each([
    ["$.*[0]['@']", [{ 'm:next': 'x' }]],
    ['$.*[*].@id.m:note', ['y']],
    ['$..@', [{ 'm:next': 'x' }]],
    ["$.list[1]['@']", []],
  ])('%s selects annotations', (path, values) => {
    const list = [{ '@': { 'm:next': 'x' } }, { id: 1, '@id': { 'm:note': 'y' } }];
    expect(select({ list }, path)).toEqual(values);
  });

  it('is stopped after a million steps', () => {
    const deep = Array.from({ length: 40 }).reduce((inner) => ({ a: inner }), 1);
    expect(() => select(deep, `$${'..*'.repeat(12)}.b`)).toThrow('more than 1000000 steps');
  });

  it('is stopped when its document or its result is too long', () => {
    const text = 'x'.repeat(2 ** 20);
    expect(() => select({ a: text }, `$[${Array(17).fill('a')}]`)).toThrow('selects more than');
    expect(() => selectJson(Array(17).fill(text), '$')).toThrow('would have to search more than');
  });
});
