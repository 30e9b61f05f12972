import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { start, succeed } from '../support/program.js';
import { freshClone } from './fresh-clone.js';

function blocksOf(file, language) {
  const fenced = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return Array.from(readFileSync(file, 'utf8').matchAll(fenced), ([, block]) => block);
}

// The commands run as written, so this needs port 8443.
it("the README's commands and the library's example work in a fresh clone", async () => {
  const cwd = await freshClone();
  const [demo, serve, client, check, ...others] = blocksOf(join(cwd, 'README.md'), 'sh').map((block) => [
    'sh',
    '-ec',
    block,
  ]);
  expect(others).toEqual([]);

  const running = start(demo, { cwd });
  const [, page] = await running.waitFor(/^ +Console +(https:\/\/127\.0\.0\.1:8443\/)$/m);
  expect(await succeed(['curl', '-sS', '--cacert', 'certs/ca.pem', page], { cwd })).toContain('<title>yangway');
  await running.stop('SIGINT');

  const server = start(serve, { cwd });
  await server.waitFor(/^Listening on/m);
  const terminal = start(client, { cwd });
  const [, event] = await terminal.waitFor(/^data: (.*)\n/);
  const update = JSON.parse(event)['ietf-restconf:notification']['ietf-yang-push:push-change-update'];
  expect(update['datastore-changes']['yang-patch'].edit).toEqual(
    blocksOf(join(cwd, 'README.md'), 'json').map((block) => JSON.parse(block)),
  );
  await server.stop('SIGINT');

  expect(await succeed(check, { cwd })).toContain('+--rw interface* [name]');

  writeFileSync(join(cwd, 'example.js'), blocksOf(join(cwd, 'docs/library.md'), 'js')[0]);
  expect(await succeed([process.execPath, 'example.js'], { cwd })).toMatch(/^https:/);
});
