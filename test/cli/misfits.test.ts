import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { formatError } from '../../src/cli/format-diagnostic.js';
import { loadGatewaySchema } from '../../src/gateway/load-gateway-schema.js';
import { withStoppedStore } from '../../src/gateway/with-stopped-store.js';
import { openSqliteStorage } from '../../src/storage/sqlite/open-sqlite-storage.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { runInProcess as yangway } from '../support/run-in-process.js';
import { LAB_URL, openSite } from '../support/site.js';

it('lists what newer modules have no place for, and saves it before it removes it', async () => {
  const folder = newFolder();
  const [module, saved] = [join(folder, 'lab.yang'), join(folder, 'removed.json')];
  const site = { site: 'here', '@site': { 'lab:note': 'old' } };
  const port = [{ name: 'p1', mtu: 9000, fibre: { wavelength: 850 } }];
  const storage = await openSqliteStorage(folder);
  await openSite({ storage, start: { 'lab:lab': { ...site, dns: ['a'], port } } });
  await storage.close();
  writeFileSync(module, LAB.replace('leaf site {', 'leaf place {').replace(/container fibre \{.*/, ''));
  const words = ['--yang', module, '--data-dir', folder];

  const schema = loadGatewaySchema({ yang: [module] });
  const refusal = await withStoppedStore(folder, (storage) => openSite({ storage, schema })).catch(formatError);
  expect(refusal).toMatch(
    /^yangway: error: .*\n {2}At \/lab:lab\/site: .*\n {2}At \/lab:lab\/port=p1\/fibre: .*\n.*\n.*"yangway misfits list"/,
  );
  const { stdout: listed } = await yangway('misfits', 'list', ...words);
  expect(listed).toMatch(/^\/lab:lab\/site\tThere is no node .*\n\/lab:lab\/port=p1\/fibre\t.*\n$/);
  expect((await yangway('misfits', 'remove', ...words)).status).toBe(2);
  expect((await yangway('misfits', 'remove', ...words, '--save', module)).stderr).toContain('exists already');

  expect((await yangway('misfits', 'remove', ...words, '--save', saved)).stdout).toContain(listed);
  expect(statSync(saved).mode & 0o777).toBe(0o600);
  expect(JSON.parse(readFileSync(saved, 'utf8')).removed).toMatchObject([
    { path: '/lab:lab/site', data: 'here', annotations: { 'lab:note': 'old' } },
    { path: '/lab:lab/port=p1/fibre', data: { wavelength: '850' } },
  ]);

  const reopened = await openSqliteStorage(folder);
  const after = await openSite({ storage: reopened, schema, start: null });
  expect((await after.get(LAB_URL)).json).toEqual({ 'lab:lab': { dns: ['a'], port: [{ name: 'p1', mtu: 9000 }] } });
  await after.sites.close();
  await reopened.close();
});
