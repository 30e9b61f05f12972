import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FIXED } from '../../../src/openapi/fixed-interface.js';
import { DATA, expectValid, judgeOf, operationsOf, urlOf } from '../../openapi/harness.js';
import { httpsClient } from '../../support/https-client.js';
import { newFolder } from '../../support/new-folder.js';
import { PASSWORD, PROJECT, serve, succeed, YANGWAY } from '../../support/program.js';
import { startNetconfd } from '../netconfd.js';

const NETWORK = ['--yang', `${PROJECT}examples/network`];

async function openGateway() {
  const folder = newFolder();
  const gateway = await serve(folder, NETWORK);
  const options = { url: gateway.url, ca: readFileSync(gateway.caFile), version: '2' };
  const client = httpsClient({ ...options, user: 'admin', password: PASSWORD });
  return { ...gateway, folder, client, stranger: httpsClient(options) };
}

test("netconfd's document is valid and fits its replies, and so does the fixed one those of the gateway", async () => {
  const starting = startNetconfd();
  onTestFinished(async () => (await starting).stop());
  const [{ host, port, username, privateKey }, { client, stranger }] = await Promise.all([starting, openGateway()]);
  const entry = { name: 'r1', netconf: { host, port, username, 'private-key': privateKey } };
  await client
    .put('/restconf/data/yangway:devices/device=r1')
    .type(DATA)
    .send({ 'yangway:device': [entry] })
    .expect(201);
  const { body: document } = await vi.waitFor(() => client.get('/devices/r1/openapi.json').expect(200), 20_000);
  await expectValid(document);

  const judge = judgeOf(document);
  const template = '/restconf/data/ietf-interfaces:interfaces/interface={name}';
  const { example } = document.paths[template].put.requestBody.content[DATA];
  await client
    .put(`/devices/r1${urlOf(document, template)}`)
    .type(DATA)
    .send(example)
    .expect(201);
  const tops = Object.keys(document.paths).filter((path) => /^\/restconf\/data\/[^/{]+$/.test(path));
  const found = [];
  for (const path of [template, '/restconf/data', ...tops]) {
    const reply = await client.get(`/devices/r1${urlOf(document, path)}`);
    expect([path, judge.ofReply('get', path, reply)]).toEqual([path, []]);
    if (reply.status === 200) found.push(path);
  }
  expect(found).toEqual(expect.arrayContaining([template, '/restconf/data/ietf-netconf-monitoring:netconf-state']));

  const [, file] = /\/assets\/([^"]+)/.exec((await stranger.get('/explorer/')).text);
  const fixedJudge = judgeOf(FIXED);
  for (const { template, method, tags, security = FIXED.security } of operationsOf(FIXED)) {
    if (tags[0] !== 'gateway') continue;
    const url = urlOf(FIXED, template, { device: 'r1', file });
    const [reply, anonymous] = [await client[method](url), await stranger[method](url)];
    const isOpen = security.length === 0 || security.some((way) => Object.keys(way).length === 0);
    const faults = [reply, anonymous].flatMap((each) => fixedJudge.ofReply(method, template, each));
    expect([url, reply.ok, anonymous.ok, faults]).toEqual([url, true, isOpen, []]);
  }
});

const USE_OF_CLIENT = `
import * as api from './api.js';

export async function use(authorization: string) {
  api.defaults.headers = { authorization };
  const name = 'ge-0/0/1, "up"';
  const put = await api.putExampleNetworkInterface(name, { 'example-network:interface': [{ name, mtu: 9000 }] });
  const patch = await api.patchExampleNetworkInterface(name, { 'example-network:interface': [{ name, enabled: false }] });
  const list = await api.listExampleNetworkInterface({ where: 'mtu > 1500' });
  // @ts-expect-error An MTU is a number.
  const refused = await api.putExampleNetworkInterface('a', { 'example-network:interface': [{ name: 'a', mtu: 'big' }] });
  return [put.status, patch.status, 'data' in list && list.data, refused.status];
}`;

test('a client that oazapfts generates from the offline document is typed, and writes and reads', async () => {
  const { url, caFile, folder, client } = await openGateway();
  const text = await succeed([...YANGWAY, 'openapi', ...NETWORK, '--module', 'example-network', '--server', url]);
  expect(JSON.parse(text)).toEqual((await client.get('/openapi.json?module=example-network')).body);
  symlinkSync(`${PROJECT}node_modules`, `${folder}/node_modules`);
  writeFileSync(`${folder}/openapi.json`, text);
  writeFileSync(`${folder}/package.json`, '{"type": "module"}');
  writeFileSync(`${folder}/use.ts`, USE_OF_CLIENT);
  const tool = (name, ...words) => succeed([`${PROJECT}node_modules/.bin/${name}`, ...words], { cwd: folder });
  await tool('oazapfts', 'openapi.json', 'api.ts');
  await tool('tsc', '--strict', '--skipLibCheck', '--module', 'preserve', '--target', 'es2023', 'use.ts');

  const call = `console.log(JSON.stringify(await (await import('./use.js')).use('Basic ${btoa(`admin:${PASSWORD}`)}')))`;
  const env = { NODE_EXTRA_CA_CERTS: caFile };
  const output = await succeed([process.execPath, '--input-type=module', '--eval', call], { cwd: folder, env });
  const entries = { 'example-network:interface': [{ name: 'ge-0/0/1, "up"', enabled: false, mtu: 9000 }] };
  expect(JSON.parse(output)).toEqual([201, 204, entries, 400]);
});
