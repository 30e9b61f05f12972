import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatOctets } from '../../../../src/adapters/snmp/mapping/codecs/format-octets.js';
import { checkedLeaf, numberDecoder } from '../../../../src/adapters/snmp/mapping/codecs/leaf-codec.js';
import { parseOctets } from '../../../../src/adapters/snmp/mapping/codecs/parse-octets.js';
import { layOut } from '../../../../src/adapters/snmp/mapping/layout.js';
import { MibFiles } from '../../../../src/adapters/snmp/mib/mib-files.js';
import { parseDisplayHint } from '../../../../src/adapters/snmp/mib/syntax/display-hint.js';
import { translateMibs } from '../../../../src/adapters/snmp/mib/translate-mibs.js';
import { counter, MIBS, mapping } from './harness.js';

const SEEDED = { seed: 2579, numRuns: 300 };
const sections = layOut(mapping.schema, translateMibs(['PLANT-MIB'], new MibFiles([MIBS])).mibs);
const sectionOf = (name) => sections.find(({ branch }) => branch.name === name);
const bytes = (minLength, maxLength = minLength) => fc.uint8Array({ minLength, maxLength });

test.each([
  ['1x:', [0xab, 1], 'ab:01'],
  ['1d.1d.1d.1d%4d', [10, 0, 0, 1, 0, 0, 1, 0], '10.0.0.1%256'],
  ['0a[2x:2x]0a:2d', [0x20, 1, 0x0d, 0xb8, 0, 80], '[2001:0db8]:80'],
  ['*1x:/1x:', [2, 0xaa, 0xbb, 0xcc, 0xdd], 'aa:bb/cc:dd'],
  ['*1d./1o', [0, 8], '/10'],
  ['2a-3t', [0x61, 0x62, 0xc3, 0xa9], 'ab-é'],
  ['8d', [255, 255, 255, 255, 255, 255, 255, 255], '18446744073709551615'],
])('the hint %s shows %j as %s, and reads it back', (hint, octets, text) => {
  const formats = parseDisplayHint(hint);
  expect(formatOctets(formats, Uint8Array.from(octets))).toBe(text);
  expect([...parseOctets(formats, text, false)]).toEqual(octets);
});

test.each(['', 'd', '1q', '0a', '1d.,', '*0d.1d', '99x', '1x\n'])('%j is not a hint for octets', (hint) => {
  expect(parseDisplayHint(hint)).toBeUndefined();
});

test.each([
  ['1x:', bytes(0, 20)],
  ['1x', bytes(0, 20)],
  ['2x:2x:2x:2x:2x:2x:2x:2x%4d', bytes(20)],
  ['2d-1d-1d,1d:1d:1d.1d', bytes(8)],
  ['1o 1d,', bytes(0, 9)],
  ['*1x:/1d.', fc.tuple(bytes(1, 5), bytes(0, 5)).map(([one, other]) => Uint8Array.of(one.length, ...one, ...other))],
])('any octets come back through the hint %s', (hint, values) => {
  const formats = parseDisplayHint(hint);
  const comesBack = (octets) => parseOctets(formats, formatOctets(formats, octets), false).equals(octets);
  fc.assert(fc.property(values, comesBack), SEEDED);
});

test('any keys come back through their index', () => {
  const { index } = sectionOf('linkEntry');
  const number = (min) => fc.integer({ min, max: 2 ** 32 - 1 }).map(String);
  const keys = fc.tuple(
    ...[number(1), number(1), number(0), fc.ipV4()],
    bytes(6).map((octets) => formatOctets(parseDisplayHint('1x:'), octets)),
    fc.array(number(0), { maxLength: 9 }).map((numbers) => numbers.join('.')),
    fc.tuple(fc.ipV4(), fc.nat(65535)).map((parts) => parts.join('/')),
  );
  const comesBack = (texts) => expect(index.decode(index.encode(texts)).map(({ text }) => text)).toEqual(texts);
  fc.assert(
    fc.property(keys, (texts) => void comesBack(texts)),
    SEEDED,
  );
});

test('any text comes back as an index, with or without IMPLIED', () => {
  const { index } = sectionOf('userEntry');
  const name = fc.string({ unit: fc.constantFrom('a', '.', ' ', 'é', '😀'), minLength: 1, maxLength: 8 });
  const comesBack = (group, user) =>
    index
      .decode(index.encode([group, user]))
      .map(({ text }) => text)
      .join('|') === `${group}|${user}`;
  fc.assert(fc.property(name, name, comesBack), SEEDED);
});

test('the fast path for numbers agrees with the checks of YANG', () => {
  const leaves = sections.flatMap(({ columns }) => columns.map(({ leaf }) => leaf));
  const edges = [0n, 15n, 1500n, 2n ** 31n, 2n ** 32n, 2n ** 64n].flatMap((it) => [it - 1n, it, it + 1n, -it]);
  for (const leaf of leaves.filter(({ valueTypes: [type] }) => type.kind === 'integer')) {
    for (const number of edges) {
      expect(numberDecoder(leaf)(counter(number))?.text).toBe(checkedLeaf(mapping.schema, leaf, String(number))?.text);
    }
  }
});
