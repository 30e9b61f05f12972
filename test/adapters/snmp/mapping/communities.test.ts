import { expect, test } from 'vitest';
import { findNode } from '../../../../src/data/find-node.js';
import { parseResourcePath } from '../../../../src/data/resource-path.js';
import { withoutSecrets } from '../../../../src/data/without-secrets.js';
import { jsonOf, treeOf } from '../../../support/data.js';
import { bindingsOf, integer, loadFiles, octets, read } from './harness.js';

const A = '1.3.6.1.4.1.32473';
const TARGET = '1.3.6.1.6.3.12.1.3.1.4';
const object = (name, syntax, access, place) =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} ACCESS ${access} ::= { ${place} }`;
const FILE = `A-MIB DEFINITIONS ::= BEGIN
  a OBJECT IDENTIFIER ::= { enterprises 32473 }
  params OBJECT IDENTIFIER ::= { snmpModules 12 1 3 1 }
  ${object('trapCommunity', 'DisplayString', 'read-write', 'a 1')}
  ${object('lastCommunityName', 'DisplayString', 'read-only', 'a 2')}
  ${object('bgpCommunity', 'DisplayString', 'read-only', 'a 3')}
  ${object('badCommunityCount', 'INTEGER', 'read-only', 'a 4')}
  ${object('rights', 'SEQUENCE OF Right', 'not-accessible', 'a 5')}
  right OBJECT-TYPE SYNTAX Right INDEX { rightCommunity } ::= { rights 1 }
  ${object('rightCommunity', 'DisplayString', 'read-write', 'right 1')}
  ${object('rightLevel', 'INTEGER', 'read-write', 'right 2')}
  ${object('snmpTargetParamsSecurityName', 'DisplayString', 'read-write', 'params 4')}
  refused TRAP-TYPE ENTERPRISE a VARIABLES { trapCommunity, lastCommunityName, rightLevel, badCommunityCount } ::= 1
END`;
const AGENT = {
  [`${A}.1.0`]: octets('s3cret'),
  [`${A}.2.0`]: octets('s3cret'),
  [`${A}.3.0`]: octets('no-export'),
  [`${A}.4.0`]: integer(2),
  [`${A}.5.1.2.1.115`]: integer(1),
  [`${TARGET}.0`]: octets('s3cret'),
};

test('an object that holds a community is not read, nor is a table that has one as its index', async () => {
  const using = loadFiles({ a: FILE });
  expect((await read(AGENT, 'A-MIB:A-MIB', { using })).json).toEqual({
    'A-MIB:A-MIB': { a: { bgpCommunity: 'no-export', badCommunityCount: 2 } },
  });
  expect(using.warnings).toEqual([]);
});

test('neither is in a trap', () => {
  const trap = { trapOid: `${A}.0.1`, uptime: 1, bindings: bindingsOf(AGENT) };
  expect(jsonOf(loadFiles({ a: FILE }).notificationOf(trap, '2026-01-01T00:00:00Z').root)).toEqual({
    'A-MIB:refused': {
      'object-4': { badCommunityCount: 2 },
      'yangway-mibs:binding': [{ oid: `${A}.3.0`, type: 'text', value: 'no-export' }],
    },
  });
});

test.each([
  ['a', 'trapCommunity', `${A}.1.0`],
  ['params', 'snmpTargetParamsSecurityName', `${TARGET}.0`],
])('%s/%s can be written, and the history does not keep it', (group, name, oid) => {
  const { schema, bindingsFor } = loadFiles({ a: FILE });
  const path = parseResourcePath(`A-MIB:A-MIB/${group}/${name}`, schema);
  const node = findNode(treeOf(schema, { 'A-MIB:A-MIB': { [group]: { [name]: 's3cret' } } }), path);
  const change = { operation: 'create', path, node };
  expect(bindingsFor([change])).toEqual([{ oid, value: octets('s3cret') }]);
  expect(withoutSecrets(change)).not.toHaveProperty('node');
});
