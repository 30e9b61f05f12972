import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, serve } from '../support/program.js';
import { freePort, startNetconfd } from './netconfd.js';
import { otherClient } from './netconfd-client.js';

const JSON_TYPE = 'application/yang-data+json';
const ENTRY = '/restconf/data/yangway:devices/device=r1';
const ROOT = '/devices/r1/restconf';
const INTERFACES = `${ROOT}/data/ietf-interfaces:interfaces`;
const PATIENCE_MS = 20_000;
const eth0 = { name: 'eth0', type: 'iana-if-type:ethernetCsmacd', description: 'first' };

/** The built gateway with netconfd as its device "r1". */
async function open(target, callHomePort) {
  const folder = newFolder();
  const modules = ['iana-if-type', 'ietf-interfaces', 'toaster'];
  const starting = startNetconfd({ target, modules, hasStartup: true });
  onTestFinished(async () => (await starting).stop());
  const words = callHomePort === undefined ? [] : ['--call-home', `127.0.0.1:${callHomePort}`];
  const [device, gateway] = await Promise.all([starting, serve(folder, words)]);
  const client = httpsClient({
    url: gateway.url,
    ca: readFileSync(gateway.caFile),
    version: '2',
    user: 'admin',
    password: PASSWORD,
  });
  const send = (method, path, body) => client[method](path).type(JSON_TYPE).send(body);
  const { host, port, username, privateKey } = device;
  const netconf = { host, port, username, 'private-key': privateKey, 'call-home': callHomePort !== undefined };
  await send('put', ENTRY, { 'yangway:device': [{ name: 'r1', netconf }] }).expect(201);
  if (callHomePort !== undefined) await device.callHome(callHomePort);
  const entry = async () => (await client.get(ENTRY)).body['yangway:device'][0];
  await vi.waitFor(async () => expect(await entry()).toMatchObject({ status: 'connected' }), PATIENCE_MS);

  async function listen(location) {
    const reader = await client.listen(location);
    onTestFinished(reader.close);
    const heard = [];
    /** The next notification of a name, passing over others. */
    async function next(name) {
      for (;;) {
        const notification = JSON.parse(await reader.next(PATIENCE_MS))['ietf-restconf:notification'];
        heard.push(notification);
        if (name in notification) return notification[name];
      }
    }
    return { next, heard };
  }

  async function subscribe(trigger) {
    const input = {
      'ietf-yang-push:datastore': 'ietf-datastores:running',
      'ietf-yang-push:datastore-xpath-filter': '/ietf-interfaces:interfaces',
      ...trigger,
    };
    const path = `${ROOT}/operations/ietf-subscribed-notifications:establish-subscription`;
    const { body } = await send('post', path, { 'ietf-subscribed-notifications:input': input }).expect(200);
    return listen(body['ietf-subscribed-notifications:output']['ietf-restconf-subscribed-notifications:uri']);
  }

  const putEth0 = () =>
    send('put', `${INTERFACES}/interface=eth0`, { 'ietf-interfaces:interface': [eth0] }).expect(201);
  const describeEth0 = (text) =>
    send('put', `${INTERFACES}/interface=eth0/description`, { 'ietf-interfaces:description': text });
  return { device, gateway, client, send, entry, listen, subscribe, putEth0, describeEth0 };
}

const contentsWith = (description) => ({ 'ietf-interfaces:interfaces': { interface: [{ ...eth0, description }] } });
const editsOf = (update) =>
  update['datastore-changes']['yang-patch'].edit.map(({ operation, target, value }) => ({ operation, target, value }));
const replacing = (text) => [
  {
    operation: 'replace',
    target: '/ietf-interfaces:interfaces/interface=eth0/description',
    value: { 'ietf-interfaces:description': text },
  },
];

describe.each(['candidate', 'running'])('the gateway before netconfd, which writes to %s', (target) => {
  it('reads, writes, passes on refusals, runs an RPC and carries its notification', async () => {
    const { device, gateway, client, send, entry, listen, putEth0, describeEth0 } = await open(target);
    expect(device.hostKey).toContain((await entry()).netconf['learnt-host-key']);
    const events = await listen(`${ROOT}/streams/NETCONF/json`);

    await client.get(`${INTERFACES}/interface=eth0`).expect(404);
    await putEth0();
    await client.get(`${INTERFACES}/interface=eth0`).expect(200, { 'ietf-interfaces:interface': [eth0] });
    const { headers } = await client.get(`${INTERFACES}/interface=eth0/description`).expect(200);
    await describeEth0('second').set('if-match', headers.etag).expect(204);
    await describeEth0('third').set('if-match', headers.etag).expect(412);
    expect((await events.next('ietf-netconf-notifications:netconf-config-change')).edit[0].target).toContain(
      '/ietf-interfaces:interfaces',
    );
    const sessions = await client.get(`${ROOT}/data/ietf-netconf-monitoring:netconf-state/sessions`).expect(200);
    expect(sessions.body['ietf-netconf-monitoring:sessions'].session).toMatchObject([{ username: device.username }]);

    const withoutType = {
      'ietf-interfaces:interfaces': { interface: [{ name: 'eth0', description: 'lost' }, { name: 'eth1' }] },
    };
    const refused = await send('patch', INTERFACES, withoutType).expect(409);
    expect(refused.body['ietf-restconf:errors'].error).toMatchObject([
      {
        'error-tag': 'data-missing',
        'error-path': expect.stringContaining("/ietf-interfaces:interfaces/interface[name='eth1']"),
      },
    ]);
    await client.get(INTERFACES).expect(200, contentsWith('second'));

    const toast = () =>
      send('post', `${ROOT}/operations/toaster:make-toast`, {
        'toaster:input': { toasterDoneness: 1, toasterToastType: 'toaster:frozen-waffle' },
      });
    expect((await toast().expect(409)).text).toContain('resource-denied');
    await send('put', `${ROOT}/data/toaster:toaster`, { 'toaster:toaster': {} }).expect(201);
    await toast().expect(204);
    await client.post(`${ROOT}/operations/toaster:cancel-toast`).expect(204);
    expect(await events.next('toaster:toastDone')).toEqual({ toastStatus: 'cancelled' });
    expect(gateway.output.stderr).not.toContain(device.privateKey.split('\n')[3]);
  });

  it('pushes periodically and on change, and goes on after the device is killed and restarted', async () => {
    const { device, client, entry, listen, subscribe, putEth0, describeEth0 } = await open(target);
    await putEth0();
    const periodic = await subscribe({ 'ietf-yang-push:periodic': { period: 100 } });
    const onChange = await subscribe({ 'ietf-yang-push:on-change': {} });
    for (const stream of [periodic, periodic, onChange]) {
      expect((await stream.next('ietf-yang-push:push-update'))['datastore-contents']).toEqual(contentsWith('first'));
    }
    await describeEth0('second').expect(204);
    expect(editsOf(await onChange.next('ietf-yang-push:push-change-update'))).toEqual(replacing('second'));

    const events = await listen(`${ROOT}/streams/NETCONF/json`);
    await device.kill();
    for (const stream of [periodic, onChange, events])
      await stream.next('ietf-subscribed-notifications:subscription-suspended');
    expect((await client.get(INTERFACES).expect(503)).text).toContain('r1');
    expect(await entry()).toMatchObject({ status: 'unreachable', 'last-error': expect.any(String) });

    await device.start();
    for (const stream of [periodic, onChange, events])
      await stream.next('ietf-subscribed-notifications:subscription-resumed');
    expect((await periodic.next('ietf-yang-push:push-update'))['datastore-contents']).toEqual(contentsWith('second'));

    const other = await otherClient(device);
    const config =
      '<interfaces xmlns="urn:ietf:params:xml:ns:yang:ietf-interfaces">' +
      '<interface><name>eth0</name><description>theirs</description></interface></interfaces>';
    await other.rpc(`<edit-config><target><${target}/></target><config>${config}</config></edit-config>`);
    if (target === 'candidate') await other.rpc('<commit/>');
    expect(editsOf(await onChange.next('ietf-yang-push:push-change-update'))).toEqual(replacing('theirs'));
    expect((await events.next('ietf-netconf-notifications:netconf-config-change'))['changed-by']).toMatchObject({
      username: device.username,
    });
    await describeEth0('third').expect(204);
    expect(editsOf(await onChange.next('ietf-yang-push:push-change-update'))).toEqual(replacing('third'));
    expect(JSON.stringify(onChange.heard)).not.toContain('"delete"');
  });
});

describe('the gateway, when netconfd calls home', () => {
  it('learns its key, and writes to it', async () => {
    const { device, client, entry, putEth0 } = await open('candidate', await freePort());
    await putEth0();
    await client.get(INTERFACES).expect(200, contentsWith('first'));
    expect(device.hostKey).toContain((await entry()).netconf['learnt-host-key']);
  });
});
