import { deepEqual, equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formatOctets } from '../../../dist/adapters/snmp/mapping/codecs/format-octets.js';
import { parseOctets } from '../../../dist/adapters/snmp/mapping/codecs/parse-octets.js';
import { createMapping } from '../../../dist/adapters/snmp/mapping/create-mapping.js';
import { layOut } from '../../../dist/adapters/snmp/mapping/layout.js';
import { MibFiles } from '../../../dist/adapters/snmp/mib/mib-files.js';
import { parseDisplayHint } from '../../../dist/adapters/snmp/mib/syntax/display-hint.js';
import { findModules } from '../../../dist/adapters/snmp/mib/syntax/find-modules.js';
import { parseMib } from '../../../dist/adapters/snmp/mib/syntax/parse-mib.js';
import { translateMibs } from '../../../dist/adapters/snmp/mib/translate-mibs.js';
import { RestconfError } from '../../../dist/errors.js';
import { loadSchema } from '../../../dist/yang/load-schema.js';
import { parseValue } from '../../../dist/yang/values/parse-value.js';
import { readBack, tryAll } from './attempt.mjs';

const FOLDER = fileURLToPath(new URL('../../support/mibs/', import.meta.url));
const SAMPLES = ['PLANT-MIB.txt', 'old.my'].map((name) => readFileSync(FOLDER + name, 'utf8'));
const WORDS = [
  '--',
  'IMPLIED',
  'obsolete',
  'deprecated',
  'MAX',
  'ifIndex',
  'RowStatus',
  'accessible-for-notify',
  '::=',
];
const files = new MibFiles([FOLDER]);
const refusal = () => new RestconfError('invalid-value', 'It does not fit.');

function parse(text) {
  const [start = 0] = findModules(text).values();
  return parseMib({ file: 'fuzz.mib', text }, start);
}

function load() {
  const { mibs, modules } = translateMibs(['PLANT-MIB', 'OLD-MIB'], files);
  const schema = loadSchema(modules);
  return { schema, sections: layOut(schema, mibs) };
}

export const mibSyntax = () => ({ samples: SAMPLES, words: WORDS, run: parse });

/** Whatever can be translated must compile. */
export const mibTranslation = () => ({
  samples: SAMPLES,
  words: WORDS,
  run(text) {
    const module = parse(text);
    const source = { require: (name) => (name === module.name ? module : files.require(name)) };
    const translation = translateMibs([module.name], source);
    readBack(module.name, () => createMapping(translation, loadSchema(translation.modules)));
  },
});

export function snmpIndexes() {
  const indexes = load().sections.map(({ index }) => index);
  return {
    samples: ['0', '7', '2.111.112.97.108', '7.1.192.0.2.1.9', '1.2.3.192.0.2.1.0.1.2.3.4.255.3.1.3.6.10.0.0.1.0.80'],
    run(text) {
      const fitting = indexes.filter((index) => index.decode(text) !== undefined);
      if (fitting.length === 0) throw refusal();
      for (const index of fitting) equal(index.encode(index.decode(text).map((leaf) => leaf.text)), text);
    },
  };
}

/** The input is a user's text, and an agent's octets. */
export function snmpValues() {
  const { schema, sections } = load();
  const { columns } = sections.find(({ branch }) => branch.name === 'plant');
  const context = { schema, prefixes: undefined, defaultModule: undefined };
  const write = ({ leaf, encode, decode }, text) => {
    const value = encode(parseValue(leaf.valueTypes, text, 'text', context).text);
    const read = decode(value);
    if (read !== undefined) deepEqual(readBack(read.text, encode), value);
  };
  return {
    samples: ['mill', '-15', 'true', 'fire door', '1992-5-26,13:30:15.0,-4:0', '192.0.2.1/443', '1.3.6', 'YWJj'],
    run(text) {
      for (const { decode } of columns) decode({ type: 'octets', value: Buffer.from(text, 'latin1') });
      tryAll(columns.map((column) => () => write(column, text)));
    },
  };
}

/** The first line is a hint, and the rest a value. */
export const displayHints = () => ({
  samples: ['*1x:/1d.\naa:bb/1.2', '0a[2x:2x]0a:2d\n[20:db8]:80', '2a-3t,1o\nab-cde,7'],
  run(text) {
    const [hint, value = ''] = text.split('\n');
    const formats = parseDisplayHint(hint);
    if (formats === undefined) throw refusal();
    formatOctets(formats, Buffer.from(value, 'latin1'));
    for (const isLastShort of [false, true]) parseOctets(formats, value, isLastShort);
  },
});
