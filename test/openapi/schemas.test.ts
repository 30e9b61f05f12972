import { describe, expect, it } from 'vitest';
import { decodeDatastore } from '../../src/data/codecs/decode-datastore.js';
import { parseDocument } from '../../src/data/codecs/parse-document.js';
import { asCommonMark } from '../../src/openapi/as-commonmark.js';
import { documentOf, judgeOf } from './harness.js';
import { CAGE, zooSchema } from './model.js';

const document = documentOf(zooSchema, { modules: ['zoo', 'yangway'] });
const { schemas } = document.components;
const judge = judgeOf(document);
const fits = (name, value) => judge.ofSchema(name, value).length === 0;

describe('a value has the form of RFC 7951', () => {
  it.each([
    ['small', [-5, -1, 10, 20], [-6, 0, 9, 21, '10', 10.5]],
    ['large', ['0', '18446744073709551615'], [1, '-1', '1.0', '']],
    ['signed', ['-9223372036854775808'], [-1, 'x']],
    ['price', ['2.5', '3', '8.25'], [2.5, '2.125', '2.']],
    ['flag', [[null]], [null, [], true, [null, null]]],
    ['open', [false], ['true']],
    ['colour', ['red'], ['blue', 0]],
    ['rights', ['', 'read', 'read write'], ['run', 'read,write']],
    ['blob', ['YWI=', 'YWJjZA=='], ['', 'YWI', 'YWJjZGVmZw==']],
    ['species', ['zoo:cat', 'vet:dog'], ['zoo:animal', 'dog']],
    ['nothing', [], ['zoo:extinct', '']],
    ['pointer', ['/zoo:motto'], ['motto', 1]],
    ['either', [5, '500', 'none'], [500, 'some', true]],
    ['code', ['AB-1', 'AB-٣'], ['xAB-1', 'AB-1\n']],
    ['word', ['bx', 'bcdex'], ['bcx', 'ax', 'Bx', 'by', 'bcdefx']],
    ['address', ['192.0.2.1', '2001:db8::1'], ['192.0.2.256', '1:2']],
    ['same', ['7'], [7]],
    ['tag', [['a', 'b']], ['a', ['a', 'a'], ['a', 'b', 'c']]],
    ['any', [{ 'm:x': [1] }], [5]],
    ['whatever', [5, [], {}], []],
    ['unknown', [], [1]],
    ['@', [{ 'zoo:note': 'x' }], [{ note: 'x' }]],
    ['@open', [{ 'ietf-netconf-with-defaults:default': true }], [{ 'ietf-netconf-with-defaults:default': 1 }]],
    ['@tag', [[null, { 'zoo:note': 'x' }]], [['x']]],
  ])('%s', (name, right, wrong) => {
    expect([...right, ...wrong].filter((value) => fits('ZooForms', { [name]: value }))).toEqual(right);
    for (const value of name.startsWith('@') ? [] : right) {
      const text = JSON.stringify({ 'zoo:zoo': { forms: { [name]: value } } });
      decodeDatastore(parseDocument(text, 'json'), { schema: zooSchema });
    }
  });
});

it("an augment's member has its module in its name", () => {
  expect(fits('ZooCage', { name: 'a', 'vet:name': 'b', 'vet:care': { visits: 1 } })).toBe(true);
  expect(fits('ZooCage', { care: {} })).toBe(false);
});

it('an object has at most one case of each choice, and input one of a mandatory choice', () => {
  const set = [null];
  const cages = [{}, { straw: set, dear: set }, { tiles: 1 }, { tiles: 1, cheap: set }, { cheap: set, dear: set }];
  expect(cages.map((cage) => fits('ZooCage', cage))).toEqual([true, true, true, false, false]);
  const inputs = [{ hay: 1, 'vet:pills': 1 }, {}, { hay: 1, meat: 1 }];
  expect(inputs.map((input) => fits('ZooFeedInput', input))).toEqual([true, false, false]);
});

it('a PUT needs the keys and what is mandatory without a condition, and a PATCH needs nothing', () => {
  const body = { 'zoo:cage': [{ name: 'a', depth: 1 }] };
  expect(judge.ofRequest('put', CAGE, body)).toEqual(["/zoo:cage/0 must have required property 'size'"]);
  expect(judge.ofRequest('put', CAGE, { 'zoo:cage': [{ name: 'a', depth: 1, size: 1 }] })).toEqual([]);
  expect(judge.ofRequest('patch', CAGE, { 'zoo:cage': [{}] })).toEqual([]);
});

it('state is read-only, and a secret is write-only and has no example', () => {
  expect(schemas.ZooCage.properties).toMatchObject({ visitors: { readOnly: true }, old: { deprecated: true } });
  expect(schemas.ZooCage.properties.size.readOnly).toBeUndefined();
  const secret = { type: 'string', minLength: 1, maxLength: 1024, format: 'password', writeOnly: true };
  expect(schemas.YangwayUsersUser.properties.password).toEqual(secret);
  expect(JSON.stringify(document.paths)).not.toMatch(/"(password|community|private-key)":"/);
});

it('what JSON Schema cannot state is said in words', () => {
  expect(schemas.ZooCage.properties.heat.description).toBe('Mandatory. Only when "../size \\> 5".');
  expect(schemas.ZooForms.properties.open).toMatchObject({ description: 'Default: true.', 'x-yang-default': true });
  expect(schemas.ZooForms.properties.price).toMatchObject({ description: 'Units: euros.', 'x-yang-range': '2.0..9.0' });
});

it("a module's descriptions stay text in CommonMark", () => {
  expect(schemas.ZooCage.description.split('\n')[0]).toBe(
    '\\*Not\\* \\<b\\>bold\\</b\\>, \\[no link\\](https://example.com) \\*\\/',
  );
  expect(document.tags).toContainEqual({ name: 'zoo', description: 'Animals. \\<script\\>alert(1)\\</script\\>' });
  expect(asCommonMark('# a\r\n\n     - b_c _d_\n1. `e` &amp;\n===')).toBe(
    '\\# a\n\n\\- b_c \\_d\\_\n1\\. \\`e\\` \\&amp;\n\\===',
  );
  expect(asCommonMark(`x${'😀'.repeat(3000)}`)).toBe(`x${'😀'.repeat(2047)}…`);
});
