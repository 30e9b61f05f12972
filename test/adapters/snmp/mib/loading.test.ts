import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { loadMibMappingInTurns } from '../../../../src/adapters/snmp/mapping/load-mib-mapping.js';
import { MibFiles } from '../../../../src/adapters/snmp/mib/mib-files.js';
import { translateMibs } from '../../../../src/adapters/snmp/mib/translate-mibs.js';
import { compileDeviceSchema } from '../../../../src/gateway/devices/compile-device-schema.js';
import { loadSchema } from '../../../../src/yang/load-schema.js';
import { newFolder } from '../../../support/new-folder.js';
import { moduleOf, sourceOf } from '../../../support/schema.js';
import { loadFiles, MIBS, mapping, yangOf } from '../mapping/harness.js';

const mib = (body, name = 'A-MIB') => `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`;
const ROOT = 'a OBJECT IDENTIFIER ::= { enterprises 32473 }';
const scalar = (name, syntax, number = 1) =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS read-write STATUS current DESCRIPTION "café" ::= { a ${number} }`;
const PLAIN = mib(`${ROOT}\n${scalar('x', 'INTEGER { on(1), off(2) }')}`);
const squeezed = (text) => text.replace(/\s+/g, ' ');

describe('a file gives the same YANG', () => {
  const sourceIn = (files) => {
    const modules = new MibFiles([writeAll(files)]);
    return translateMibs(['A-MIB'], modules).modules.sources.find(({ file }) => file === 'A-MIB.yang').text;
  };
  const writeAll = (files) => {
    const folder = newFolder();
    mkdirSync(join(folder, 'v2'));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  };

  test.each([
    ['under any name, in a folder within', { 'v2/box 1.0.MY': PLAIN, 'A-MIB.pdf': Buffer.from([0, 255, 1]) }],
    ['with a byte-order mark and CRLF', { a: `\ufeff${PLAIN.replaceAll('\n', '\r\n')}` }],
    ['with CR alone', { a: `-- one\r${PLAIN.replaceAll('\n', ' -- two\r')}` }],
    ['in Latin-1, with an end-of-file mark', { a: Buffer.from(`${PLAIN}\x1a`, 'latin1') }],
    ['in UTF-16', { a: Buffer.from(`\ufeff${PLAIN}`, 'utf16le') }],
    [
      'among other modules, one of them broken',
      { a: `Licence: 5" disk\n${mib('? ?', 'B-MIB')}${PLAIN}${mib('', 'C')}` },
    ],
    ['with comments in its header', { a: `-- A-MIB DEFINITIONS ::= BEGIN\n${PLAIN.replace(' DEF', ' -- it\n DEF')}` }],
    ['with a comment that ends within a line', { a: PLAIN.replace('off(2)', '-- or -- off(2)') }],
    ['with comments that hold dashes', { a: PLAIN.replace(ROOT, `-----\n-- a -- it's "odd\n${ROOT}`) }],
    ['with commas missing and left over', { a: PLAIN.replace('on(1), off(2)', 'on (1) off(2),') }],
    ['with imports that it does not use', { a: PLAIN.replace(ROOT, `IMPORTS y, FROM NOWHERE-MIB\n${ROOT}`) }],
  ])('%s', (_, files) => {
    const expected = sourceIn({ 'A-MIB.txt': PLAIN });
    expect(expected).toContain('description "café"');
    expect(sourceIn(files)).toBe(expected);
  });
});

describe('a MIB that cannot be loaded is named', () => {
  test.each([
    [{}, 'The MIB "A-MIB" was not found.'],
    [
      { a: mib(`IMPORTS T FROM B-MIB; ${ROOT} ${scalar('x', 'T')}`), c: mib('', 'C-MIB') },
      'was not found. MIB files are looked for in the folders that --mib-path names.',
    ],
    [{ 'a-mib.txt': mib('', 'ACME-MIB') }, 'The file of that name holds "ACME-MIB".'],
    [{ a: mib(`IMPORTS T FROM B-MIB; ${ROOT} ${scalar('x', 'T')}`) }, '"B-MIB", which A-MIB imports, was not found.'],
    [
      { a: mib(`${ROOT}\nx OBJECT-TYPE\nSYNTAX INTEGER (1..)`) },
      /"A-MIB" cannot be read \(.*a, line 4\)\. Expected a number/,
    ],
    [{ a: mib('x OBJECT-TYPE DESCRIPTION "open') }, /line 2\)\. This text has no closing quote/],
    [{ a: mib('x OBJECT-GROUP 😀') }, 'Expected "::=", not the end of the file.'],
    [{ a: PLAIN.replace('END', '') }, 'Expected "END", not the end of the file.'],
  ])('%#', (files, message) => expect(() => loadFiles(files)).toThrow(message));
});

test('a definition that makes no sense is left out with a warning, and the rest is served', () => {
  const loaded = loadFiles({
    a: mib(`${ROOT} T ::= U  U ::= T  b OBJECT IDENTIFIER ::= { c 1 }  c OBJECT IDENTIFIER ::= { b 1 }
      ${scalar('x', 'T')} ${scalar('y', 'Nothing', 2)} ${scalar('z', 'Counter32', 3)}
      ${scalar('w', 'Counter32').replace('{ a', '{ b')}`),
  });
  expect(loaded.warnings).toEqual([
    'A-MIB:x is left out, since its type is defined in a circle.',
    'A-MIB:y is left out, since "Nothing" is not defined in A-MIB.',
    'A-MIB:w is left out, since its OID is defined in a circle.',
  ]);
  expect(yangOf(loaded, 'A-MIB').match(/leaf \w+/g)).toEqual(['leaf z']);
});

test('types that YANG would refuse are mended, and MIBs may import each other', () => {
  const loaded = loadFiles({
    a: mib(`IMPORTS Theirs FROM B-MIB; ${ROOT} Ours ::= INTEGER (1..5)
      ${scalar('x', 'Theirs')} ${scalar('wider', 'Ours (0..9)', 2)} ${scalar('mixed', "INTEGER (7..'ff'H | 0..9)", 3)}
      ${scalar('twice', 'INTEGER { a(1), b(1), a(2) }', 4)} ${scalar('flags', 'BITS { 10g(0) }', 5)}`),
    b: mib('IMPORTS Ours FROM A-MIB; Theirs ::= Ours', 'B-MIB'),
  });
  const text = squeezed(yangOf(loaded, 'A-MIB'));
  expect(text).toContain('leaf wider { type int32 { range 0..9; }');
  expect(text).toContain('leaf mixed { type int32 { range 0..255; }');
  expect(text).toContain('enum a { value 1; } enum a-2 { value 2; }');
  expect(text).toContain('bit _10g');
  expect(squeezed(yangOf(loaded, 'B-MIB'))).toContain('typedef Theirs { type int32 { range 1..5; } }');
});

test('devices with the same MIBs share a mapping, until a file changes', () => {
  const folder = newFolder();
  const first = loadFiles({ a: PLAIN }, ['A-MIB'], folder);
  expect(loadFiles({}, ['A-MIB', 'A-MIB'], folder)).toBe(first);
  expect(yangOf(loadFiles({ a: PLAIN.replace('off', 'out-of-use') }, ['A-MIB'], folder), 'A-MIB')).toContain(
    'out-of-use',
  );
});

test('a MIB that was missing is found once a file has it', () => {
  const folder = newFolder();
  expect(() => loadFiles({ a: 'To come' }, ['A-MIB'], folder)).toThrow('was not found');
  expect(() => loadFiles({}, ['A-MIB'], folder)).toThrow('was not found');
  expect(yangOf(loadFiles({ a: PLAIN }, ['A-MIB'], folder), 'A-MIB')).toContain('leaf x');
});

test('other work goes on while every file is searched for a MIB, and the search can be given up', async () => {
  const folder = newFolder();
  for (let count = 0; count < 20; count++) writeFileSync(join(folder, `${count}`), mib('', `M${count}-MIB`));
  writeFileSync(join(folder, 'last'), PLAIN);
  const load = (signal) => loadMibMappingInTurns(['A-MIB'], [folder], compileDeviceSchema, signal);
  await expect(load(AbortSignal.abort())).rejects.toThrow('aborted');

  let turns = 0;
  const loading = load(new AbortController().signal);
  while ((await Promise.race([loading, setImmediate()])) === undefined) turns++;
  expect(turns).toBeGreaterThan(15);
  expect(yangOf(await loading, 'A-MIB')).toContain('leaf x');
});

test('the objects that hold secrets are not in the schema', () => {
  const text = readFileSync(join(MIBS, 'PLANT-MIB.txt'), 'utf8')
    .replace('{ plantMib 2 }', '{ snmpModules 18 1 1 }')
    .replace('{ plantMib 4 }', '{ snmpModules 15 1 2 2 }')
    .replace('{ portEntry 1 }', '{ portEntry 6 }');
  const yang = yangOf(loadFiles({ a: text }, ['PLANT-MIB']), 'PLANT-MIB');
  expect(yang).not.toMatch(/userName|userLevel|portColour/);
  expect(yang).toContain('portHeat');
});

test('the YANG has the form of RFC 6643, and compiles with no warning', () => {
  const text = squeezed(yangOf(mapping, 'PLANT-MIB'));
  expect([...mapping.warnings, ...mapping.schema.warnings]).toEqual([]);
  for (const part of [
    'namespace urn:ietf:params:xml:ns:yang:smiv2:PLANT-MIB; prefix plant-mib;',
    'revision 2026-02-01; revision 1999-12-31 { description "The first."; }',
    'container PLANT-MIB { config false; container plant {',
    'key "userGroup userName"; smiv2:implied userName;',
    'leaf ifIndex_2 { type leafref { path "/if-mib:IF-MIB/if-mib:ifTable/if-mib:ifEntry/if-mib:ifIndex"; } }',
    'augment "/if-mib:IF-MIB/if-mib:ifTable/if-mib:ifEntry"',
    'smiv2:max-access read-write; smiv2:defval auto;',
    'smiv2:display-hint d-1;',
  ]) {
    expect(text).toContain(part);
  }
});

test('an SMIv1 MIB that imports from MIB-II refers to IF-MIB, and does not bring MIB-II along', () => {
  expect(yangOf(mapping, 'OLD-MIB')).toContain('if-mib:ifIndex');
  expect(mapping.schema.modules.has('RFC1213-MIB')).toBe(false);
});

test("our declarations for SNMP devices are not found by a user's own modules", () => {
  const sources = [sourceOf(moduleOf('m', 'import ietf-interfaces { prefix if; }'))];
  expect(() => loadSchema({ sources })).toThrow('The module "ietf-interfaces" was not found.');
});
