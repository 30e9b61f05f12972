import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pino from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { DeviceAdapter } from '../../src/adapters/device/device-adapter.js';
import { snmpLink } from '../../src/adapters/snmp/snmp-link.js';
import { systemClock } from '../../src/clock.js';
import { findNode } from '../../src/data/find-node.js';
import { parseResourcePath } from '../../src/data/resource-path.js';
import { compileDeviceSchema } from '../../src/gateway/devices/compile-device-schema.js';
import { jsonOf, treeOf } from '../support/data.js';
import { newFolder } from '../support/new-folder.js';
import { startSnmpd, WRITE_COMMUNITY } from './snmpd.js';

/** vacmViewTreeFamilyTable (RFC 3415), which snmpd lets a manager add rows to, and snmpTargetParamsTable, renamed. */
const MIB = `VIEW-MIB DEFINITIONS ::= BEGIN
  views OBJECT-TYPE SYNTAX SEQUENCE OF View MAX-ACCESS not-accessible ::= { snmpModules 16 1 5 2 }
  view OBJECT-TYPE SYNTAX View MAX-ACCESS not-accessible INDEX { name, subtree } ::= { views 1 }
  name OBJECT-TYPE SYNTAX DisplayString (SIZE (1..32)) MAX-ACCESS not-accessible ::= { view 1 }
  subtree OBJECT-TYPE SYNTAX OBJECT IDENTIFIER MAX-ACCESS not-accessible ::= { view 2 }
  kind OBJECT-TYPE SYNTAX INTEGER { included(1), excluded(2) } MAX-ACCESS read-create ::= { view 4 }
  status OBJECT-TYPE SYNTAX RowStatus MAX-ACCESS read-create ::= { view 6 }
  targets OBJECT-TYPE SYNTAX SEQUENCE OF Target MAX-ACCESS not-accessible ::= { snmpModules 12 1 3 }
  target OBJECT-TYPE SYNTAX Target MAX-ACCESS not-accessible INDEX { IMPLIED label } ::= { targets 1 }
  label OBJECT-TYPE SYNTAX DisplayString MAX-ACCESS not-accessible ::= { target 1 }
  model OBJECT-TYPE SYNTAX INTEGER MAX-ACCESS read-create ::= { target 3 }
  securityName OBJECT-TYPE SYNTAX DisplayString MAX-ACCESS read-create ::= { target 4 }
END`;
const TOP = 'VIEW-MIB:VIEW-MIB';

async function adapterFor({ port }) {
  const folder = newFolder();
  writeFileSync(join(folder, 'view.mib'), MIB);
  const common = { name: 'agent', clock: systemClock, logger: pino({ level: 'silent' }) };
  const security = { version: 'v2c', community: WRITE_COMMUNITY };
  const link = snmpLink(
    { host: '127.0.0.1', port, security, mibs: ['VIEW-MIB'], mibFolders: [folder] },
    { ...common, timeoutMs: 10_000, mostReplyBytes: 1e6, compile: compileDeviceSchema },
  );
  const session = await link.connect(new AbortController().signal);
  onTestFinished(() => session.close());
  const adapter = new DeviceAdapter(session, { ...common, pollMs: 60_000, record: async () => undefined });
  onTestFinished(() => adapter.close());
  return adapter;
}

test('the community of a trap target, which snmpd gives out, is not read', async () => {
  const snmpd = await startSnmpd();
  const params = (column) => `1.3.6.1.6.3.12.1.3.1.${column}.97`;
  const row = [params(2), 'i', '1', params(3), 'i', '2', params(4), 's', 'for-traps', params(5), 'i', '1'];
  await snmpd.tool('snmpset', [], ...row, params(7), 'i', '4');
  expect(await snmpd.tool('snmpget', [], params(4))).toContain('for-traps');
  const root = await (await adapterFor(snmpd)).read({ datastore: 'running', path: [] });
  expect(jsonOf(root)[TOP].targets).toEqual({ target: [{ label: 'a', model: 2 }] });
});

test('a row of snmpd is created, replaced in part and deleted', async () => {
  const adapter = await adapterFor(await startSnmpd(['view short included .1']));
  const keys = { name: 'new', subtree: '1.3.6' };
  const path = parseResourcePath(`${TOP}/views/view=new,1.3.6`, adapter.schema);
  const rows = async () => jsonOf(await adapter.read({ datastore: 'running', path: path.slice(0, 2) }))[TOP].views.view;
  const edit = async (operation, fields) => {
    const node = findNode(treeOf(adapter.schema, { [TOP]: { views: { view: [{ ...keys, ...fields }] } } }), path);
    await adapter.edit({ caller: { user: 'ann' }, edits: [{ operation, path, node }] });
    return (await rows()).find(({ name }) => name === 'new');
  };

  expect(await rows()).toContainEqual({ name: 'short', subtree: '1', kind: 'included', status: 'active' });
  expect(await edit('create', { kind: 'excluded' })).toEqual({ ...keys, kind: 'excluded', status: 'active' });
  expect(await edit('replace', { kind: 'included' })).toEqual({ ...keys, kind: 'included', status: 'active' });
  expect(await edit('delete', {})).toBeUndefined();
});
