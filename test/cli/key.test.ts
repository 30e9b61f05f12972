import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, run, serve, succeed, YANGWAY } from '../support/program.js';
import { JSON_TYPE } from '../support/site.js';

const DEVICE = '/restconf/data/yangway:devices/device=r1';
const SERVE = [...YANGWAY, 'serve', '--listen', '127.0.0.1:0'];
const clientOf = ({ url, caFile }) =>
  httpsClient({ url, ca: readFileSync(caFile), version: '2', user: 'admin', password: PASSWORD });

async function lastErrorAt(server) {
  const { text } = await clientOf(server).get('/devices/r1/restconf').buffer().expect(503);
  await server.stop();
  return text;
}

it('rotates the key, refuses to start without it, and starts again once the secrets are dropped', async () => {
  const cwd = newFolder();
  const keyFile = join(cwd, 'yangway-data', 'secret.key');
  const first = await serve(cwd);
  // A device that is to call home makes the gateway open no connection.
  const netconf = { host: '127.0.0.1', 'call-home': true, username: 'ops', password: 'secret-1' };
  await clientOf(first)
    .put(DEVICE)
    .type(JSON_TYPE)
    .send({ 'yangway:device': [{ name: 'r1', netconf }] })
    .expect(201);
  await first.stop();
  const old = readFileSync(keyFile, 'utf8');

  await succeed([...YANGWAY, 'key', 'rotate'], { cwd });
  expect(await run(SERVE, { cwd, env: { YANGWAY_SECRET_KEY: old } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('YANGWAY_SECRET_KEY is not their key'),
  });
  expect(await lastErrorAt(await serve(cwd))).toContain('started without --call-home');

  rmSync(keyFile);
  expect(await succeed([...YANGWAY, 'key', 'forget-secrets'], { cwd })).toMatch(/again:\nr1\n$/);
  const last = await serve(cwd, ['--call-home', '127.0.0.1:0', '--mib-path', cwd]);
  const taken = ['--call-home', new URL(last.url).host];
  expect((await run([...SERVE, ...taken], { cwd: newFolder() })).stderr).toContain('the port is in use');
  expect(await lastErrorAt(last)).toContain('It has no password');
  expect((await run([...SERVE, '--mib-path', 'nowhere'], { cwd })).stderr).toContain('Cannot read "nowhere"');
});
