import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/node/index.js';
import { newFolder } from '../support/new-folder.js';
import { PROJECT, run, serve, start, succeed, YANGWAY } from '../support/program.js';

const EXAMPLES = join(PROJECT, 'examples');
const NETWORK = '/example-network:network';
/** Each example has to get this through its own quoting. */
const PASSWORD = `a "pass\\word" $für 'tests'`;

/** The built gateway with examples/network. Its CA is where the examples look for it. */
async function serveNetwork(settings = {}) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify(settings));
  const words = ['--yang', join(EXAMPLES, 'network'), '--config', 'settings.json'];
  const { url, caFile } = await serve(cwd, words, { env: { YANGWAY_ADMIN_PASSWORD: PASSWORD } });
  const client = createClient({ url, user: 'admin', password: PASSWORD, ca: readFileSync(caFile) });
  const place = { cwd, env: { YANGWAY_URL: url, YANGWAY_PASSWORD: PASSWORD } };
  await succeed([...YANGWAY, 'set', '/', '--file', join(EXAMPLES, 'network/network.json')], place);
  const read = async (path) => Object.values((await client.get(NETWORK + path)).data)[0];
  return { url, caFile, client, place, read };
}

it('the curl script edits under If-Match, replays its events, and leaves nothing behind', async () => {
  const { place, read } = await serveNetwork();
  const before = await read('');
  const output = await succeed(['sh', join(EXAMPLES, 'curl/tour.sh')], place);
  expect(output).toMatch(/"From curl".*"patch-id": "dry-run".*"example-network:mtu": 9000.*Refused, as it should be/s);
  const edits = Array.from(output.matchAll(/'tour0'\]([^"]*)","operation":"(\w+)"/g), ([, leaf, how]) => how + leaf);
  expect(edits).toEqual(['create', 'create/mtu', 'delete']);
  expect(await read('')).toEqual(before);
});

it('the Python script sees its own edits arrive, and reports a refusal in one line', async () => {
  const { place } = await serveNetwork();
  const script = ['python3', join(EXAMPLES, 'python/follow_changes.py')];
  const target = `${NETWORK}/interface=py0%2F1`;
  expect((await succeed(script, place)).trimEnd().split('\n')).toEqual([
    'Interfaces: ["eth0", "eth1", "eth2"]',
    `create ${target} {"example-network:interface": [{"name": "py0/1"}]}`,
    `create ${target}/mtu {"example-network:mtu": 9000}`,
    `delete ${target}`,
  ]);
  const refused = await run(script, { ...place, env: { ...place.env, YANGWAY_PASSWORD: 'wrong' } });
  expect(refused).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^401: .*\n$/) });
});

it('the playbook mends one interface, creates another, and reports no change on the second run', async () => {
  const { place, caFile, client, read } = await serveNetwork();
  await client.put(`${NETWORK}/interface=eth8`, { interface: [{ name: 'eth8', mtu: 1400 }] });
  const env = { ...place.env, ANSIBLE_HOME: join(place.cwd, 'ansible'), LC_ALL: 'C.UTF-8', SSL_CERT_FILE: caFile };
  const words = ['ansible-playbook', '--inventory', '127.0.0.1,', join(EXAMPLES, 'ansible/interfaces.yml')];
  expect(await succeed(words, { ...place, env })).toMatch(/ok=3 +changed=2 /);
  expect((await read('/interface')).slice(3)).toEqual([
    { name: 'eth8', description: 'Storage', mtu: 9000 },
    { name: 'eth9', description: 'Spare', enabled: false },
  ]);
  expect(await succeed(words, { ...place, env })).toMatch(/ok=1 +changed=0 /);
});

it('the page, on another origin, shows changes live and as text, and makes one', async () => {
  const folder = join(EXAMPLES, 'browser');
  const files = start(['python3', '-u', '-m', 'http.server', '--bind', '127.0.0.1', '--directory', folder, '0']);
  const [origin] = await files.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\/)/);
  const settings = readFileSync(join(folder, 'settings.json'), 'utf8').replace('http://localhost:8000', origin);
  const { url, client, read } = await serveNetwork(JSON.parse(settings));
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  await page.goto(origin);
  await page.getByLabel('Gateway').fill(url);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Connect' }).click();
  await page.getByRole('cell', { name: 'Uplink' }).waitFor();
  const markup = '<img src=x onerror=alert(1)>';
  await client.put(`${NETWORK}/interface=eth1/description`, { description: markup });
  await page.getByRole('cell', { name: markup }).waitFor();
  await page.getByRole('checkbox', { name: 'eth2' }).click();
  await vi.waitFor(async () => expect(await read('/interface=eth2/enabled')).toBe(true), { timeout: 20_000 });
  expect(errors).toEqual([]);
});
