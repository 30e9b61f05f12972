import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, run, serve, succeed, YANGWAY } from '../support/program.js';
import { AUTH_PASSWORD, PRIVACY_PASSWORD, READ_COMMUNITY, startSnmpd, USERS, WRITE_COMMUNITY } from './snmpd.js';

const SN = 'ietf-subscribed-notifications';
const PATIENCE = { timeout: 15_000 };
const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const PORT_7 = [
  '1.3.6.1.2.1.2.2.1.1.7',
  'i',
  '7',
  '1.3.6.1.2.1.2.2.1.7.7',
  'i',
  '1',
  '1.3.6.1.2.1.2.2.1.8.7',
  'i',
  '2',
];
const V2C = ['-v2c', '-c', READ_COMMUNITY];
const SECRETS = new RegExp([READ_COMMUNITY, WRITE_COMMUNITY, AUTH_PASSWORD, PRIVACY_PASSWORD].join('|'));

function usmOf(user) {
  const [auth, privacy] = user.split('/');
  const hidden = privacy && { 'priv-protocol': privacy, 'priv-password': PRIVACY_PASSWORD };
  return { version: 'v3', usm: { user, 'auth-protocol': auth, 'auth-password': AUTH_PASSWORD, ...hidden } };
}

function v3(user, { isPrivate = user.includes('/'), password = AUTH_PASSWORD } = {}) {
  const [auth, privacy] = USERS[user];
  const level = isPrivate ? ['-l', 'authPriv', '-x', privacy, '-X', PRIVACY_PASSWORD] : ['-l', 'authNoPriv'];
  return ['-v3', '-u', user, '-a', auth, '-A', password, ...level];
}

async function startGateway(cwd = newFolder(), ...more) {
  const server = await serve(cwd, ['--syslog', '127.0.0.1:0', '--snmp-traps', '127.0.0.1:0', ...more]);
  const ca = readFileSync(server.caFile);
  const client = httpsClient({ url: server.url, ca, version: '2', user: 'admin', password: PASSWORD });
  const state = async () =>
    (await client.get('/restconf/data/yangway:listeners').expect(200)).body['yangway:listeners'];
  const { syslog, 'snmp-traps': snmp } = await state();
  const entryOf = (name) => `/restconf/data/yangway:devices/device=${name}`;

  async function connected(name) {
    const status = async () => (await client.get(entryOf(name))).body['yangway:device'][0].status;
    await expect.poll(status, PATIENCE).toBe('connected');
  }

  async function add(name, { port }, settings) {
    const device = { name, snmp: { host: '127.0.0.1', port, ...settings } };
    await client
      .put(entryOf(name))
      .send({ 'yangway:device': [device] })
      .expect(201);
    await connected(name);
  }

  async function subscribe(name, input) {
    const { body } = await client
      .post(`/devices/${name}/restconf/operations/${SN}:establish-subscription`)
      .send({ [`${SN}:input`]: input })
      .expect(200);
    return client.listen(body[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri']);
  }

  const send = (tool, options, ...words) =>
    run([tool, '-r', '1', '-t', '2', ...options, snmp.address, ...words], {
      env: { MIBS: '', SNMP_PERSISTENT_DIR: newFolder() },
    });
  const log = (...words) => succeed(['logger', '-n', '127.0.0.1', '-P', syslog.address.split(':')[1], ...words]);
  return { cwd, server, state, snmp, connected, add, subscribe, send, log };
}

async function next(reader) {
  const { eventTime: _, ...content } = JSON.parse(await reader.next(PATIENCE.timeout))['ietf-restconf:notification'];
  return content;
}

const PORT_7_DOWN = {
  'IF-MIB:linkDown': { 'object-1': { ifIndex: 7 }, 'object-3': { ifIndex: 7, ifOperStatus: 'down' } },
};

it('publishes the traps and informs of v1 and v2c, and those of snmpd itself', async () => {
  const gateway = await startGateway();
  const snmpd = await startSnmpd([`informsink ${gateway.snmp.address} ${READ_COMMUNITY}`]);
  await gateway.add('edge', snmpd, { host: 'localhost', community: READ_COMMUNITY });
  const events = await gateway.subscribe('edge', {
    stream: 'NETCONF',
    'stream-xpath-filter': '/IF-MIB:linkDown | /yangway-snmp:trap[trap-oid = "1.3.6.1.4.1.32473.0.17"]',
  });
  const v1 = ['-v1', '-c', READ_COMMUNITY];
  await gateway.send('snmptrap', v1, '1.3.6.1.4.1.32473', '127.0.0.1', '2', '0', '55', ...PORT_7);
  expect(await next(events)).toMatchObject(PORT_7_DOWN);
  await gateway.send('snmptrap', V2C, '55', LINK_DOWN, ...PORT_7);
  expect(await next(events)).toMatchObject(PORT_7_DOWN);
  expect(await gateway.send('snmpinform', V2C, '55', LINK_DOWN, ...PORT_7)).toMatchObject({ status: 0 });
  expect(await next(events)).toMatchObject(PORT_7_DOWN);

  await gateway.send('snmptrap', ['-v2c', '-c', WRITE_COMMUNITY], '55', LINK_DOWN, ...PORT_7);
  const bindings = ['1.3.6.1.6.3.18.1.4.0', 's', 'of-a-proxy', '1.3.6.1.4.1.32473.1', 's', `set ${READ_COMMUNITY} ro`];
  await gateway.send('snmptrap', v1, '1.3.6.1.4.1.32473', '127.0.0.1', '6', '17', '55', ...bindings);
  expect(await next(events)).toEqual({
    'yangway-snmp:trap': {
      'trap-oid': '1.3.6.1.4.1.32473.0.17',
      uptime: 55,
      binding: [{ oid: '1.3.6.1.4.1.32473.1', type: 'text', value: 'set ******** ro' }],
    },
  });
  expect((await gateway.state())['snmp-traps']).toMatchObject({ 'wrong-credentials': '1', malformed: '0' });

  const starts = await gateway.subscribe('edge', { stream: 'NETCONF', 'stream-xpath-filter': '/SNMPv2-MIB:coldStart' });
  await snmpd.kill();
  await snmpd.boot();
  expect(await next(starts)).toHaveProperty(['SNMPv2-MIB:coldStart']);
  expect(events.text + starts.text + gateway.server.output.stderr).not.toMatch(SECRETS);
});

it('gives the traps and informs of each v3 user to its own device alone', async () => {
  const [gateway, snmpd] = await Promise.all([startGateway(), startSnmpd()]);
  const readers = [];
  for (const [index, user] of Object.keys(USERS).entries()) {
    await gateway.add(`d${index}`, snmpd, usmOf(user));
    readers.push([user, await gateway.subscribe(`d${index}`, { stream: 'NETCONF' })]);
  }
  for (const [index, [user, events]] of readers.entries()) {
    await gateway.send('snmptrap', [...v3(user), '-e', '0x8000000001020304'], `${index}`, '1.3.6.1.4.1.32473.0.1');
    expect(await next(events), user).toEqual({
      'yangway-snmp:trap': { 'trap-oid': '1.3.6.1.4.1.32473.0.1', uptime: index },
    });
    expect(await gateway.send('snmpinform', v3(user), '55', LINK_DOWN, ...PORT_7), user).toMatchObject({ status: 0 });
    expect(await next(events), user).toMatchObject(PORT_7_DOWN);
  }
  const refused = [
    [v3('sha256/aes128', { isPrivate: false }), /security level/i],
    [['-v3', '-u', 'sha384', '-l', 'noAuthNoPriv'], /security level/i],
    [v3('sha384', { password: 'another-password' }), /Authentication failure/],
    [['-v3', '-u', 'nobody', '-l', 'noAuthNoPriv'], /Unknown user/],
  ];
  for (const [options, complaint] of refused) {
    expect((await gateway.send('snmpinform', options, '55', LINK_DOWN)).stderr).toMatch(complaint);
  }
  expect((await gateway.state())['snmp-traps']).toMatchObject({ published: '12', 'wrong-credentials': '4' });
  expect(gateway.server.output.stderr).not.toMatch(SECRETS);
});

it('keeps an acknowledged inform, and its engine ID, when it is killed', async () => {
  const since = new Date().toISOString();
  const [first, snmpd] = await Promise.all([startGateway(), startSnmpd()]);
  await first.add('edge', snmpd, usmOf('sha256/aes128'));
  const options = [...v3('sha256/aes128'), '-e', `0x${first.snmp['engine-id'].replaceAll(':', '')}`];
  expect(await first.send('snmpinform', options, '55', LINK_DOWN, ...PORT_7)).toMatchObject({ status: 0 });
  await first.server.stop('SIGKILL');

  const second = await startGateway(first.cwd);
  await second.connected('edge');
  expect(await second.send('snmpinform', [...options, '-Z', '1,5'], '55', '1.3.6.1.6.3.1.1.5.2')).toMatchObject({
    status: 0,
  });
  const filter = '/IF-MIB:linkDown | /SNMPv2-MIB:warmStart';
  const events = await second.subscribe('edge', {
    stream: 'NETCONF',
    'replay-start-time': since,
    'stream-xpath-filter': filter,
  });
  expect(await next(events)).toMatchObject(PORT_7_DOWN);
  expect(await next(events)).toHaveProperty(['SNMPv2-MIB:warmStart']);
  expect(await second.server.stop()).toMatchObject({ status: 0 });
});

it("publishes logger's messages, of both RFCs, over UDP and both framings of TCP, and replays them", async () => {
  const since = new Date().toISOString();
  const [gateway, snmpd] = await Promise.all([startGateway(), startSnmpd()]);
  await gateway.log('--udp', 'from nobody yet');
  await gateway.add('edge', snmpd, { community: READ_COMMUNITY });
  const live = await gateway.subscribe('edge', { stream: 'syslog' });
  const sent = [];
  for (const rfc of ['--rfc5424', '--rfc3164']) {
    for (const transport of [['--udp'], ['--tcp'], ['--tcp', '--octet-count']]) {
      await gateway.log(
        rfc,
        ...transport,
        '-p',
        'local4.err',
        '-t',
        'lab',
        '--id=42',
        `Zürich <&> \x1b[0m ${READ_COMMUNITY}`,
      );
      const event = await next(live);
      expect(event['yangway-syslog:message']).toMatchObject({
        facility: 'local4',
        severity: 'error',
        'app-name': 'lab',
        'proc-id': '42',
        text: 'Zürich <&> \\x1b[0m ********',
      });
      expect('timestamp' in event['yangway-syslog:message']).toBe(rfc === '--rfc5424');
      sent.push(event);
    }
  }
  await gateway.log('--tcp', '-p', 'user.info', 'not severe');
  await expect
    .poll(async () => (await gateway.state()).syslog)
    .toMatchObject({ received: '8', published: '7', 'unknown-sender': '1', overflowed: '0' });
  const filter = '/yangway-syslog:message[enum-value(severity) <= 3]';
  const replay = await gateway.subscribe('edge', {
    stream: 'syslog',
    'replay-start-time': since,
    'stream-xpath-filter': filter,
  });
  for (const event of sent) expect(await next(replay)).toEqual(event);
  expect(await next(replay)).toHaveProperty([`${SN}:replay-completed`]);
});

it('polls for an on-change subscription when a trap comes', async () => {
  const cwd = newFolder();
  writeFileSync(`${cwd}/settings.json`, JSON.stringify({ limits: { devicePollMs: 600_000 } }));
  const [gateway, snmpd] = await Promise.all([startGateway(cwd, '--config', 'settings.json'), startSnmpd()]);
  await gateway.add('edge', snmpd, { community: READ_COMMUNITY });
  const updates = await gateway.subscribe('edge', {
    'ietf-yang-push:datastore': 'ietf-datastores:operational',
    'ietf-yang-push:datastore-xpath-filter': '/SNMPv2-MIB:SNMPv2-MIB/system/sysContact',
    'ietf-yang-push:on-change': {},
  });
  expect(await next(updates)).toHaveProperty(['ietf-yang-push:push-update']);
  await snmpd.tool('snmpset', [], '1.3.6.1.2.1.1.4.0', 's', 'the night shift');
  await gateway.send('snmptrap', V2C, '55', LINK_DOWN);
  expect(await updates.next(PATIENCE.timeout)).toMatch(/push-change-update.*the night shift/);
});

it('does not start on a port that is taken, and says which', async () => {
  const { address } = (await startGateway()).snmp;
  const words = ['serve', '--listen', '127.0.0.1:0', '--syslog', '127.0.0.1:0', '--snmp-traps', address];
  const { status, stderr } = await run([...YANGWAY, ...words], { cwd: newFolder() });
  expect(status).toBe(1);
  expect(stderr).toContain(`Cannot listen on ${address}: the port is in use`);
});
