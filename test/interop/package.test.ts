import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newFolder } from '../support/new-folder.js';
import { PROJECT, serve, succeed } from '../support/program.js';
import { logIn, withChromium } from './console/open-console.js';
import { freshClone } from './fresh-clone.js';
import { doMainJob } from './main-job.js';

const { browse } = withChromium();
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];

const PROGRAM = `
import { createGateway, type Gateway } from 'yangway';
const yang = ['node_modules/yangway/examples/network'];
const gateway: Gateway = await createGateway({ yang, listen: '127.0.0.1:0' });
await gateway.publish({ 'example-network:alarm': { severity: 'major' } });
await gateway.close();
// @ts-expect-error: the types are really there
gateway.url satisfies number;
`;

const CLIENT_PROGRAM = `
import { readFileSync } from 'node:fs';
import { createGateway } from 'yangway';
import { type Client, createClient, path, RestconfError } from 'yangway/client';
const yang = ['node_modules/yangway/examples/network'];
const gateway = await createGateway({ yang, listen: '127.0.0.1:0', dataDir: 'other', adminPassword: 'secret' });
const ca = readFileSync('certs/ca.pem');
const client: Client = createClient({ url: gateway.url, user: 'admin', password: 'secret', ca });
const port = path\`/example-network:network/interface=\${'ge0/1'}\`;
await client.put(port, { 'example-network:interface': [{ name: 'ge0/1' }] });
const refusal = await client.put(port + '/mtu', { mtu: 1 }).catch((error) => error instanceof RestconfError && error.tag);
console.log(JSON.stringify([(await client.get(port)).data, refusal]));
await gateway.close();
// @ts-expect-error: the types are really there
client.get satisfies string;
`;

const PAGE_PROGRAM = `
import { createClient } from 'yangway/client';
export const client = createClient({ url: location.origin });
// @ts-expect-error: only Node's client takes a CA
createClient({ url: location.origin, ca: '' });
`;

/** In Node with its types, and for a browser with none of Node's. */
async function useClient(cwd) {
  const tsc = [join(PROJECT, 'node_modules/.bin/tsc'), '--strict'];
  writeFileSync(join(cwd, 'client.ts'), CLIENT_PROGRAM);
  const nodeTypes = ['--typeRoots', join(PROJECT, 'node_modules/@types'), '--types', 'node'];
  await succeed([...tsc, '--module', 'nodenext', ...nodeTypes, 'client.ts'], { cwd });
  expect(JSON.parse(await succeed([process.execPath, 'client.js'], { cwd }))).toEqual([
    { 'example-network:interface': [{ name: 'ge0/1' }] },
    'invalid-value',
  ]);
  writeFileSync(join(cwd, 'page.ts'), PAGE_PROGRAM);
  await succeed([...tsc, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit', 'page.ts'], { cwd });
}

async function useConsole(program) {
  const { url } = await serve(newFolder(), [], { program });
  const page = await (await browse(url)).openTab('/devices');
  await logIn(page);
  await page.getByText('No devices').waitFor();
  await page.close();
}

async function install(source) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  await succeed(['npm', 'install', ...QUIETLY, source], { cwd });
  return { cwd, program: [join(cwd, 'node_modules/.bin/yangway')] };
}

describe('installed outside the checkout', () => {
  it('from npm pack, the package does the main job, serves the console, and is a typed library and client', async () => {
    const clone = await freshClone();
    symlinkSync(join(PROJECT, 'node_modules'), join(clone, 'node_modules'));
    writeFileSync(join(clone, 'certs/server-key.pem'), 'never to be packed');
    const packed = await succeed(['npm', 'pack', '--silent'], { cwd: clone });
    const tarball = join(clone, packed.trim().split('\n').at(-1));
    expect(await succeed(['tar', '-tf', tarball])).not.toMatch(/\.pem$|^package\/(src|test)\//m);

    const { cwd, program } = await install(tarball);
    await doMainJob(program, '2');
    writeFileSync(join(cwd, 'program.ts'), PROGRAM);
    await succeed([join(PROJECT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'program.ts'], { cwd });
    await succeed([process.execPath, 'program.js'], { cwd });
    await useClient(cwd);
    await useConsole(program);
  });

  it('from a git URL, the package does the main job', async () => {
    const { program } = await install(`git+file://${await freshClone()}`);
    await doMainJob(program, '1.1');
  });
});
