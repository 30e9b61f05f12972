import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { newFolder } from '../support/new-folder.js';
import { NOTIFY_ENTRY, NOTIFY_ROWS, notifyMibFolder } from '../support/notify-mib.js';
import { PASSWORD, PROJECT, serve, start } from '../support/program.js';
import { AUTH_PASSWORD, PRIVACY_PASSWORD, READ_COMMUNITY, startSnmpd, WRITE_COMMUNITY } from './snmpd.js';

const SN = 'ietf-subscribed-notifications';
const YP = 'ietf-yang-push';
const SYSTEM = '/SNMPv2-MIB:SNMPv2-MIB/system';
const SYS_CONTACT = '1.3.6.1.2.1.1.4.0';
const PATIENCE = { timeout: 15_000 };

const COMMUNITIES = { community: READ_COMMUNITY, 'write-community': WRITE_COMMUNITY };
const USM = {
  user: 'sha256/aes128',
  'auth-protocol': 'sha256',
  'auth-password': AUTH_PASSWORD,
  'priv-protocol': 'aes128',
  'priv-password': PRIVACY_PASSWORD,
};
const SECURITIES = { v1: COMMUNITIES, v2c: COMMUNITIES, v3: { usm: USM } };
const VERSIONS = Object.keys(SECURITIES);

/** The built product, with one snmpd as three devices that are named for their versions. */
async function startLab() {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ limits: { deviceTimeoutMs: 2000, devicePollMs: 1000 } }));
  const [snmpd, server] = await Promise.all([
    startSnmpd(),
    serve(cwd, ['--config', 'settings.json', '--mib-path', notifyMibFolder]),
  ]);
  const ca = readFileSync(server.caFile);
  const client = httpsClient({ url: server.url, ca, version: '2', user: 'admin', password: PASSWORD });
  const entryOf = (name) => `/restconf/data/yangway:devices/device=${name}`;
  const stateOf = async (name) => (await client.get(entryOf(name))).body['yangway:device'][0];

  async function add(name, settings) {
    const snmp = { host: '127.0.0.1', port: snmpd.port, mib: ['NOTIFY-MIB'], ...settings };
    await client
      .put(entryOf(name))
      .send({ 'yangway:device': [{ name, snmp }] })
      .expect(201);
  }

  async function subscribe(name, filter, trigger) {
    const input = { [`${YP}:datastore`]: 'ietf-datastores:operational', [`${YP}:datastore-xpath-filter`]: filter };
    const { body } = await client
      .post(`/devices/${name}/restconf/operations/${SN}:establish-subscription`)
      .send({ [`${SN}:input`]: { ...input, ...trigger } })
      .expect(200);
    return client.listen(body[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri']);
  }

  for (const version of VERSIONS) await add(version, { version, ...SECURITIES[version] });
  for (const version of VERSIONS)
    await expect.poll(() => stateOf(version), PATIENCE).toMatchObject({ status: 'connected' });
  return { snmpd, server, client, add, stateOf, subscribe };
}

const data = (device, path) => `/devices/${device}/restconf/data${path}`;
const errorOf = ({ body }) => body['ietf-restconf:errors'].error[0];

/** Skips to the next event that matches, and gives it. */
async function nextMatch(reader, pattern) {
  for (let count = 0; count < 20; count++) {
    const event = await reader.next(PATIENCE.timeout);
    if (event === undefined) break;
    if (pattern.test(event)) return event;
  }
  throw new Error(`No event matches ${pattern}:\n${reader.text}`);
}

/** What snmpbulkwalk prints below an OID, by the rest of each OID. Strings come as bytes, and the rest as text. */
async function walk(snmpd, oid) {
  const output = await snmpd.tool('snmpbulkwalk', ['-Oetx', '--hexOutputLength=0'], oid);
  const lines = [...output.matchAll(/^\.([\d.]+) = (?:([\w-]+): )?(.*)$/gm)];
  const parse = (type, value) =>
    type === 'Hex-STRING' || value === '""'
      ? Buffer.from(value.replaceAll(/[ "]/g, ''), 'hex')
      : value.replace(/^\./, '');
  return new Map(lines.map(([, name, type, value]) => [name.slice(oid.length + 1), parse(type, value)]));
}

const COLUMNS = {
  '2.2.1': `ifIndex ifDescr ifType ifMtu ifSpeed ifPhysAddress ifAdminStatus ifOperStatus ifLastChange ifInOctets
    ifInUcastPkts ifInNUcastPkts ifInDiscards ifInErrors ifInUnknownProtos ifOutOctets ifOutUcastPkts ifOutNUcastPkts
    ifOutDiscards ifOutErrors ifOutQLen ifSpecific`,
  '31.1.1.1': `ifName ifInMulticastPkts ifInBroadcastPkts ifOutMulticastPkts ifOutBroadcastPkts ifHCInOctets
    ifHCInUcastPkts ifHCInMulticastPkts ifHCInBroadcastPkts ifHCOutOctets ifHCOutUcastPkts ifHCOutMulticastPkts
    ifHCOutBroadcastPkts ifLinkUpDownTrapEnable ifHighSpeed ifPromiscuousMode ifConnectorPresent ifAlias
    ifCounterDiscontinuityTime`,
};
const NUMBERS = {
  up: 1,
  down: 2,
  true: 1,
  false: 2,
  enabled: 1,
  disabled: 2,
  other: 1,
  ethernetCsmacd: 6,
  softwareLoopback: 24,
  tunnel: 131,
};

it('reads over each version what snmpbulkwalk reads', async () => {
  const { snmpd, client } = await startLab();
  const walkTables = () => Promise.all(Object.keys(COLUMNS).map((entry) => walk(snmpd, `1.3.6.1.2.1.${entry}`)));
  const system = await walk(snmpd, '1.3.6.1.2.1.1');

  for (const version of VERSIONS) {
    expect((await client.get(data(version, SYSTEM)).expect(200)).body['SNMPv2-MIB:system']).toMatchObject({
      sysDescr: String(system.get('1.0')),
      sysObjectID: system.get('2.0'),
      sysName: String(system.get('5.0')),
      sysLocation: 'The lab',
    });

    const earlier = await walkTables();
    const rows = (await client.get(data(version, '/IF-MIB:IF-MIB/ifTable')).expect(200)).body['IF-MIB:ifTable'].ifEntry;
    const later = await walkTables();
    let compared = 0;
    for (const [table, names] of Object.values(COLUMNS).entries()) {
      for (const [instance, first] of earlier[table]) {
        const [column, index] = instance.split('.').map(Number);
        const name = names.split(/\s+/)[column - 1];
        const ours = rows.find(({ ifIndex }) => ifIndex === index)[name];
        if (version === 'v1' && name.startsWith('ifHC')) continue;
        compared++;
        if (name === 'ifPhysAddress') expect(ours).toBe(first.toString('hex').replaceAll(/..(?!$)/g, '$&:'));
        else if (/^if(HC)?(In|Out)[A-Z]/.test(name)) {
          // A counter lies between the two walks, unless it has wrapped.
          const [low, high] = [BigInt(first), BigInt(later[table].get(instance))];
          expect(low > high || (low <= BigInt(ours) && BigInt(ours) <= high), name).toBe(true);
        } else expect(String(NUMBERS[ours] ?? ours), name).toBe(String(first));
      }
    }
    expect(compared).toBeGreaterThan(20);
    expect(rows.flatMap(Object.keys)).toHaveLength(compared);

    const { body } = await client.get(data(version, '/ietf-interfaces:interfaces/interface=lo')).expect(200);
    expect(body['ietf-interfaces:interface']).toMatchObject([{ type: 'iana-if-type:softwareLoopback' }]);
  }
});

it('writes, is refused, and creates and deletes a row, over each version', async () => {
  const { snmpd, server, client, add, stateOf } = await startLab();
  const put = (device, name, value) =>
    client.put(data(device, `${SYSTEM}/${name}`)).send({ [`SNMPv2-MIB:${name}`]: value });
  const rowsOnDevice = async () => [...(await walk(snmpd, NOTIFY_ENTRY))].filter(([rest]) => /^[25]\.97$/.test(rest));

  for (const version of VERSIONS) {
    await put(version, 'sysContact', `Ann, by ${version}`).expect(204);
    expect(await snmpd.tool('snmpget', ['-Oqv'], SYS_CONTACT)).toBe(`"Ann, by ${version}"\n`);

    const both = { 'SNMPv2-MIB:system': { sysContact: 'Bob', sysLocation: 'Elsewhere' } };
    expect(errorOf(await client.patch(data(version, SYSTEM)).send(both).expect(403))).toMatchObject({
      'error-app-tag': version === 'v1' ? 'snmp:noSuchName' : 'snmp:notWritable',
      'error-path': `${SYSTEM}/sysLocation`,
    });
    expect(await snmpd.tool('snmpget', ['-Oqv'], SYS_CONTACT)).toContain('Ann');

    const row = data(version, `${NOTIFY_ROWS}=a`);
    await client
      .put(row)
      .send({ 'NOTIFY-MIB:notifyEntry': [{ notifyName: 'a', notifyTag: version }] })
      .expect(201);
    expect(await rowsOnDevice()).toEqual([
      ['2.97', Buffer.from(version)],
      ['5.97', '1'],
    ]);
    await client.delete(row).expect(204);
    expect(await rowsOnDevice()).toEqual([]);
    await client.get(row).expect(404);
  }

  await add('reader', { community: READ_COMMUNITY });
  await add('stranger', { version: 'v3', usm: { ...USM, 'auth-password': 'a-wrong-password' } });
  await expect.poll(() => stateOf('reader'), PATIENCE).toMatchObject({ status: 'connected' });
  expect(errorOf(await put('reader', 'sysContact', 'Eve').expect(403))['error-app-tag']).toBe('snmp:noAccess');
  await expect
    .poll(async () => (await stateOf('stranger'))['last-error'], PATIENCE)
    .toMatch(/password or protocol is wrong/);

  const output = JSON.stringify(await server.stop());
  for (const secret of [READ_COMMUNITY, WRITE_COMMUNITY, AUTH_PASSWORD, PRIVACY_PASSWORD, 'a-wrong-password']) {
    expect(output).not.toContain(secret);
  }
});

it('pushes periodically and on change, and goes on after the device is killed and restarted', async () => {
  const { snmpd, client, subscribe, stateOf } = await startLab();
  const open = (filter, trigger) => Promise.all(VERSIONS.map((version) => subscribe(version, filter, trigger)));
  const periodic = await open(`${SYSTEM}/sysUpTime`, { [`${YP}:periodic`]: { period: 100 } });
  const onChange = await open(`${SYSTEM}/sysContact`, { [`${YP}:on-change`]: {} });
  const readers = [...periodic, ...onChange];
  const uptime = async (reader) => Number(/"sysUpTime":(\d+)/.exec(await nextMatch(reader, /push-update/))[1]);
  async function changeContact(contact) {
    await snmpd.tool('snmpset', [], SYS_CONTACT, 's', contact);
    for (const reader of onChange) await nextMatch(reader, new RegExp(`push-change-update.*${contact}`));
  }

  for (const reader of periodic) expect(await uptime(reader)).toBeLessThan(await uptime(reader));
  for (const reader of onChange) await nextMatch(reader, /push-update.*sysContact/);
  await changeContact('Ann');

  await snmpd.kill();
  for (const reader of readers) await nextMatch(reader, /subscription-suspended/);
  for (const version of VERSIONS) {
    expect(errorOf(await client.get(data(version, SYSTEM)).expect(503))['error-message']).toContain(`"${version}"`);
    expect(await stateOf(version)).toMatchObject({ status: 'unreachable' });
  }

  await snmpd.boot();
  for (const reader of readers) await nextMatch(reader, /subscription-resumed/);
  for (const reader of periodic) expect(await uptime(reader)).toBeLessThan(await uptime(reader));
  await changeContact('Bob');
  for (const reader of readers) expect(reader.text).not.toMatch(/"operation":"(delete|remove)"/);
});

it('goes from an address and a community to a live stream by the commands of docs/snmp.md', async () => {
  const cwd = newFolder();
  const [snmpd, server] = await Promise.all([startSnmpd(), serve(cwd)]);
  const blocks = readFileSync(join(PROJECT, 'docs/snmp.md'), 'utf8').matchAll(/^```sh\n(.*?)^```/gms);
  const script = Array.from(blocks, ([, block]) => block)
    .join('')
    .replaceAll('https://localhost:8443', server.url)
    .replace(/"host": .*"public"/, `"host": "127.0.0.1", "port": ${snmpd.port}, "community": "${READ_COMMUNITY}"`);
  expect(script).not.toContain('192.0.2.');

  const terminal = start(['sh', '-ec', script], { cwd, env: { YANGWAY_ADMIN_PASSWORD: PASSWORD } });
  await terminal.waitFor(/push-update.*"name":"lo"/);
  expect(terminal.output.stdout).toMatch(/"ietf-system:system".*"IF-MIB:ifEntry"/s);
});
