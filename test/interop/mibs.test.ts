import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadMibMapping } from '../../src/adapters/snmp/mapping/load-mib-mapping.js';
import { MibFiles } from '../../src/adapters/snmp/mib/mib-files.js';
import { translateMibs } from '../../src/adapters/snmp/mib/translate-mibs.js';
import { compileDeviceSchema } from '../../src/gateway/devices/compile-device-schema.js';
import { parseStatements } from '../../src/yang/syntax/parse-statements.js';
import { argumentOf, childOf } from '../../src/yang/syntax/statement.js';
import { counter, IF, integer, MIBS, mapping, octets, PLANT, read, yangOf } from '../adapters/snmp/mapping/harness.js';
import { newFolder } from '../support/new-folder.js';
import { RFC } from './yang-models/folders.js';
import { yanglint } from './yang-models/outline-yanglint.js';

const NET_SNMP = 'node_modules/net-snmp/lib/mibs';
const FOR_NOTIFICATIONS = ['snmpTrapOID', 'snmpTrapEnterprise', 'plantReason'];
const bare = (text) => text?.replace(/[\w-]+:|\s/g, '');

// Debian's smidump is older than RFC 6643. It arranges the containers in another way, does not number a
// repeated index, and has other names for these types.
const RENAMED = {
  keyref: 'leafref',
  'object-identifier': 'object-identifier-128',
  TruthValue: 'boolean',
  opaque: 'binary',
};

/** Each statement of a module, but for what is within notifications. */
function statementsIn(text) {
  const below = (statement) => [
    statement,
    ...(statement.keyword === 'notification' ? [] : statement.children.flatMap(below)),
  ];
  return below(parseStatements({ file: 'mib.yang', text }, () => undefined));
}

/** One line for each definition, with its key, units and type. */
function outline(text) {
  const nodes = statementsIn(text).filter(({ keyword }) =>
    ['list', 'leaf', 'notification', 'typedef'].includes(keyword),
  );
  return nodes
    .map((node) => {
      const type = childOf(node, 'type');
      const name = RENAMED[bare(type?.argument)] ?? bare(type?.argument);
      const members = type?.children.filter(({ keyword }) => ['enum', 'bit', 'range'].includes(keyword)) ?? [];
      const values = members.map((it) => bare(it.argument) + (it.children[0]?.argument ?? ''));
      return [node.keyword, node.argument, argumentOf(node, 'key'), argumentOf(node, 'units'), name, ...values].join(
        ' ',
      );
    })
    .map((line) => line.replace(/\s+/g, ' ').replace('ifIndex_2', 'ifIndex'))
    .sort();
}

describe.each([
  ['IF-MIB', `${NET_SNMP}/IF-MIB.mib`],
  ['SNMPv2-MIB', `${NET_SNMP}/SNMPv2-MIB.mib`],
  ['PLANT-MIB', `${MIBS}/PLANT-MIB.txt`],
])('%s', (name, file) => {
  const options = { env: { ...process.env, SMIPATH: NET_SNMP }, encoding: 'utf8', stdio: 'pipe' };
  const smidump = (format) => execFileSync('smidump', ['-c', '/dev/null', '-k', '-f', format, file], options);

  test('has the leaves, keys and types that smidump gives it', () => {
    const expected = outline(smidump('yang')).filter((line) => !FOR_NOTIFICATIONS.includes(line.split(' ')[1]));
    expect(expected.length).toBeGreaterThan(30);
    expect(outline(yangOf(mapping, name))).toEqual(expected);
  });

  test('has the OIDs that smidump gives it', () => {
    const theirs = [
      ...smidump('identifiers').matchAll(/^\S+ (\S+) +(?:scalar|column|table|row|notification) +([\d.]+)$/gm),
    ];
    const ours = new Map(
      statementsIn(yangOf(mapping, name)).flatMap((it) => {
        const oid = argumentOf(it, 'smiv2:oid');
        return oid === undefined ? [] : [[it.argument, oid]];
      }),
    );
    const served = theirs.filter(([, object]) => !FOR_NOTIFICATIONS.includes(object));
    expect(served.length).toBeGreaterThan(30);
    expect(served.map(([, object]) => [object, ours.get(object)])).toEqual(served.map((match) => match.slice(1)));
  });
});

/** The arguments that make yanglint load the modules of a device, with the published ones in the place of ours. */
function argumentsFor(names) {
  const folder = newFolder();
  const { paths, sources } = translateMibs(names, new MibFiles([MIBS])).modules;
  for (const { file, text } of sources) writeFileSync(join(folder, file), text);
  const files = [paths.at(-1), ...sources.map(({ file }) => join(folder, file))];
  return ['-D', '-i', '-p', folder, '-p', RFC, '-F', 'ietf-interfaces:if-mib', '-F', 'ietf-system:', ...files];
}

test.each([[[]], [['PLANT-MIB', 'OLD-MIB']], [['RFC1213-MIB']]])('yanglint takes the YANG of %j', async (names) => {
  expect(loadMibMapping(names, [MIBS], compileDeviceSchema).warnings).toEqual([]);
  const { isTaken, stderr } = await yanglint(argumentsFor(names));
  expect(isTaken, stderr).toBe(true);
});

test('yanglint takes what is read, as data and as configuration', async () => {
  const agent = {
    ...{
      [`${IF}.2.1`]: octets('eth0'),
      [`${IF}.3.1`]: integer(6),
      [`${IF}.7.1`]: integer(1),
      [`${IF}.8.1`]: integer(1),
    },
    ...{ [`${IF}.10.1`]: counter(1), [`${PLANT}.1.5.0`]: octets([0x80]), [`${PLANT}.2.1.5.0.97`]: integer(1) },
  };
  for (const [type, configOnly] of [
    ['get', false],
    ['getconfig', true],
  ]) {
    const file = join(newFolder(), 'data.json');
    writeFileSync(file, JSON.stringify((await read(agent, '', { configOnly })).json));
    const { isTaken, stderr } = await yanglint(['-t', type, ...argumentsFor(['PLANT-MIB']), file]);
    expect(isTaken, stderr).toBe(true);
  }
});
