import { expect, it } from 'vitest';
import { newFolder } from '../../support/new-folder.js';
import { run, serve, succeed, YANGWAY } from '../../support/program.js';
import { READ_COMMUNITY, startSnmpd } from '../snmpd.js';
import { apiOf } from './api.js';
import { audit, observe, stepsIn } from './audit.js';
import { LEDGER, NO_STEPS, setUp, work } from './workload.js';

it('restores a backup that was made under load, with the secrets of its devices and none of its bookmarks', async () => {
  const cwd = newFolder();
  const { port } = await startSnmpd();
  const original = await serve(cwd, ['--yang', LEDGER]);
  const api = apiOf(original);
  const device = { name: 's1', snmp: { host: '127.0.0.1', port, version: 'v2c', community: READ_COMMUNITY } };
  await api.send('PATCH', '/restconf/data', { 'ietf-restconf:data': { 'yangway:devices': { device: [device] } } });
  await setUp(api, 1_000_000_000);
  const { acknowledged } = await work(api, NO_STEPS, () => 'stop');
  const { large, ...busy } = acknowledged;
  let verdict = 'go on';
  const working = work(api, busy, () => verdict);
  const stepOfFirst = async () => (await api.get('/restconf/data/ledger:totals/total=1/step'))['ledger:step'];
  await expect.poll(stepOfFirst, { timeout: 10_000 }).toBeGreaterThan(acknowledged[1]);
  await succeed([...YANGWAY, 'backup', 'monday'], { cwd });
  verdict = 'stop';
  expect((await working).refusals).toEqual([]);
  const [, bookmark] = /^id: ?(.*)$/m.exec(await firstEventOf(api, 'notes'));
  await original.stop();

  const restore = [...YANGWAY, 'restore', 'monday', '--data-dir', 'new'];
  const env = { YANGWAY_SECRET_KEY: btoa('x'.repeat(32)) };
  expect(await run(restore, { cwd, env })).toMatchObject({ status: 1, stderr: expect.stringContaining('their key') });
  await succeed([...restore, '--key-file', 'yangway-data/secret.key'], { cwd });
  const copy = apiOf(await serve(cwd, ['--yang', LEDGER, '--data-dir', 'new'], { env: {} }));
  const { found, bookmarks } = await observe(copy);
  expect(audit({ before: NO_STEPS, acknowledged, found, inDoubt: Infinity, commitsBefore: 2 })).toEqual([]);
  expect(stepsIn(found, NO_STEPS)[1]).toBeGreaterThan(acknowledged[1]);
  expect(JSON.stringify(await copy.get('/devices/s1/restconf/data/ietf-system:system'))).toContain('The lab');

  // The copy has this place too, so only the epoch can tell that the bookmark is the original's.
  expect((await copy.follow('notes', bookmark)).status).toBe(400);
  expect((await copy.follow('notes', bookmarks.notes)).status).toBe(200);
});

async function firstEventOf(api, stream) {
  const reader = await api.follow(stream);
  await reader.next();
  reader.close();
  return reader.text;
}
