import { describe, expect, test } from 'vitest';
import { pathsOfEdits, scopeOf } from '../../../../src/adapters/device/scope.js';
import { findNode } from '../../../../src/data/find-node.js';
import { parseResourcePath } from '../../../../src/data/resource-path.js';
import { treeOf } from '../../../support/data.js';
import { bindingsOf, gauge, IF, IFX, integer, mapping, octets, PLANT, read } from './harness.js';

const TOP = 'PLANT-MIB:PLANT-MIB';
const USER = `${TOP}/userTable/userEntry`;
const PORT = 'IF-MIB:IF-MIB/ifTable/ifEntry';
const AGENT = {
  [`${PLANT}.1.1.0`]: octets('mill'),
  [`${PLANT}.1.4.0`]: integer(1),
  [`${PLANT}.2.1.3.1.103.97`]: gauge(1),
  [`${PLANT}.2.1.5.1.103.97`]: integer(1),
  [`${IF}.1.1`]: integer(1),
  [`${IF}.7.1`]: integer(1),
  [`${IFX}.18.1`]: octets('uplink'),
};

const plant = (fields) => ({ [TOP]: { plant: fields } });
const user = (userName, fields) => ({ [TOP]: { userTable: { userEntry: [{ userGroup: 'g', userName, ...fields }] } } });
const port = (ifIndex, fields) => ({ 'IF-MIB:IF-MIB': { ifTable: { ifEntry: [{ ifIndex, ...fields }] } } });

function editOf(operation, target, json) {
  const path = parseResourcePath(target, mapping.schema);
  return { operation, path, ...(json && { node: findNode(treeOf(mapping.schema, json), path) }) };
}

async function plan(edits) {
  const scope = scopeOf(pathsOfEdits(edits)).map((steps) => ({ steps }));
  const { root } = await read(AGENT, scope, { configOnly: true });
  return mapping.foresee(root, edits).changes;
}

const send = async (...edit) => mapping.bindingsFor(await plan([editOf(...edit)]));

test.each([
  [1, { plantName: 'é' }, octets('é')],
  [4, { plantIsOn: false }, integer(2)],
  [5, { plantAlarms: 'flood' }, { type: 'octets', value: Uint8Array.of(0x40, 0) }],
  [6, { plantClock: '2026-01-02,03:04:05.6' }, octets([7, 234, 1, 2, 3, 4, 5, 6])],
  [7, { plantPeer: '192.0.2.1/80' }, octets([192, 0, 2, 1, 0, 80])],
  [8, { plantGateway: '192.0.2.1' }, { type: 'ip-address', value: Uint8Array.of(192, 0, 2, 1) }],
  [9, { plantKind: '1.3.6' }, { type: 'oid', value: '1.3.6' }],
  [10, { plantBlob: 'YWJj' }, octets('abc')],
  [11, { plantMode: 'manual' }, integer(2)],
])('scalar %i is set to %o', async (number, fields, value) => {
  expect(await send('merge', TOP, plant(fields))).toEqual([{ oid: `${PLANT}.1.${number}.0`, value }]);
});

test.each([
  [{ plantName: 'ééééé' }, 'The value takes 10 octets, and the MIB allows 0 to 8.'],
  [{ plantPeer: '192.0.2.256/80' }, 'does not follow the DISPLAY-HINT "1d.1d.1d.1d/2d"'],
  [{ plantClock: '2026-1-2' }, 'The value takes 4 octets, and the MIB allows 8 or 11.'],
  [{ plantGateway: '192.0.2.1%eth0' }, 'has a zone'],
  [{ plantKind: '1.3.4294967296' }, 'go up to 4294967295'],
  [{ plantHeat: 1 }, 'No MIB of the device lets plantHeat be written.'],
])('%o is refused, with its path', async (fields, message) => {
  await expect(send('merge', TOP, plant(fields))).rejects.toMatchObject({
    message: expect.stringContaining(message),
    details: { path: `/${TOP}/plant/${Object.keys(fields)[0]}` },
  });
});

describe('a PUT leaves what it does not name', () => {
  test.each([
    [`${PORT}=1`, port(1, { ifAdminStatus: 'down' }), { [`${IF}.7.1`]: integer(2) }],
    [`${PORT}=1`, port(1, { ifAdminStatus: 'up' }), {}],
    [`${TOP}/plant`, plant({ plantName: 'kiln' }), { [`${PLANT}.1.1.0`]: octets('kiln') }],
    [`${USER}=g,a`, user('a', { userLevel: 2 }), { [`${PLANT}.2.1.3.1.103.97`]: gauge(2) }],
    [`${USER}=g,a`, user('a', {}), {}],
    [`${TOP}/userTable`, user('a', { userLevel: 2 }), { [`${PLANT}.2.1.3.1.103.97`]: gauge(2) }],
    [TOP, user('a', { userLevel: 2 }), { [`${PLANT}.2.1.3.1.103.97`]: gauge(2) }],
  ])('%s %j', async (target, json, expected) => {
    expect(await send('replace', target, json)).toEqual(bindingsOf(expected));
    const changes = await plan([editOf('replace', target, json)]);
    expect(changes.map(({ operation }) => operation)).toEqual(Object.keys(expected).map(() => 'replace'));
  });
});

describe('a table with a RowStatus', () => {
  const status = (name, value) => ({ oid: `${PLANT}.2.1.5.1.103.${name.charCodeAt(0)}`, value: integer(value) });

  test.each([
    [undefined, 4],
    ['active', 4],
    ['notInService', 5],
  ])('takes a new row that is to be %s', async (userStatus, sent) => {
    expect(await send('create', `${USER}=g,b`, user('b', { userLevel: 3, ...(userStatus && { userStatus }) }))).toEqual(
      [status('b', sent), { oid: `${PLANT}.2.1.3.1.103.98`, value: gauge(3) }],
    );
  });

  test('takes a change of status, a delete, and a PUT of other rows', async () => {
    expect(await send('merge', `${USER}=g,a`, user('a', { userStatus: 'notInService' }))).toEqual([status('a', 2)]);
    expect(await send('delete', `${USER}=g,a`)).toEqual([status('a', 6)]);
    expect(await send('replace', `${TOP}/userTable`, user('b', {}))).toEqual([status('a', 6), status('b', 4)]);
  });
});

test.each([
  [['delete', `${TOP}/plant/plantName`], 'SNMP cannot delete plantName.'],
  [['delete', `${TOP}/plant`], 'SNMP cannot delete plantName.'],
  [['delete', `${PORT}=1/ifAlias`], 'SNMP cannot delete ifAlias.'],
  [['delete', `${PORT}=1`], 'SNMP cannot delete a row from a table that has no RowStatus.'],
  [['replace', `${PORT}=2`, port(2, { ifAlias: 'a' })], 'There is no such row'],
  [['merge', `${USER}=g,a`, user('a', { userStatus: 'destroy' })], 'To destroy it, delete the entry.'],
  [['merge', `${USER}=g,b`, user('b', { userStatus: 'notReady' })], 'A new row can be'],
  [['merge', TOP, user('b', { userGroup: 'g'.repeat(200) })], 'at most 128 numbers'],
])('what SNMP cannot do is refused: %#', (edit, message) => expect(send(...edit)).rejects.toThrow(message));

test('a key must be written as it will be read', async () => {
  const entry = { ifIndex: 1, ifIndex_2: 1, linkId: 1, linkAddress: '10.0.0.1', linkMac: '00:00:00:00:00:01' };
  const linkEntry = [{ ...entry, linkKind: '0.0', linkPeer: '10.0.0.01/80', linkCost: 1 }];
  await expect(send('merge', TOP, { [TOP]: { linkTable: { linkEntry } } })).rejects.toThrow(
    'Write it as "10.0.0.1/80".',
  );
});

test('the delete of a column is refused even beside an edit of its row', async () => {
  const edits = [
    editOf('merge', `${PORT}=1`, port(1, { ifAdminStatus: 'down' })),
    editOf('remove', `${PORT}=1/ifAlias`),
  ];
  await expect(plan(edits)).rejects.toThrow('SNMP cannot delete ifAlias.');
});
