import { constants, copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { unknownOutcomeError } from '../../../src/adapters/device/device-errors.js';
import { restoreBackup } from '../../../src/gateway/restore-backup.js';
import { keysInEnvironment } from '../../../src/gateway/secrets/load-secret-keys.js';
import { bootEngine } from '../../../src/ingest/traps/boot-engine.js';
import { buildNotification } from '../../../src/mount/notification.js';
import { writeBackup } from '../../../src/storage/sqlite/backup-file.js';
import { FORMAT_VERSION } from '../../../src/storage/sqlite/format.js';
import { SqliteLog } from '../../../src/storage/sqlite/sqlite-log.js';
import { newFolder } from '../../support/new-folder.js';
import { BOX, DEVICE_BOX, FORMATS, KEY, openKept, TRACEPARENT } from './harness.js';

const done = async (reply) => expect((await reply).status, (await reply).text).toBeLessThan(300);
const ring = (site, stream, tones) =>
  done(site.rpc('yangway:publish', { stream, event: tones.map((tone) => ({ content: { 'kept:bell': { tone } } })) }));

/** It ends in a clean stop, and so in a snapshot. */
async function liveFirst(site) {
  const box = {
    label: 'first',
    '@label': { 'kept:note': 'noted' },
    gone: 'soon',
    either: 5,
    dns: ['a', 'b'],
    json: { x: [1] },
  };
  const stream = [{ name: 'bells', retention: { 'max-size': '1024' } }];
  const headers = { traceparent: TRACEPARENT, tracestate: 'a=b', baggage: 'client-id=tf' };
  const user = [{ name: 'ada', password: 'the-password-of-ada' }];
  const data = { 'kept:box': box, 'yangway:streams': { stream }, 'yangway:users': { user } };
  await done(site.patch('/restconf/data', { 'ietf-restconf:data': data }, headers));
  await done(site.put(`${BOX}/xml`, '<xml xmlns="urn:example:kept"><y xmlns="urn:y">2</y></xml>'));
  await done(site.add());
  await site.settled();
  await ring(site, 'bells', ['old'.repeat(300)]);
  await ring(site, 'bells', [1, '2']);
  await bootEngine(site.storage.keyValue, site.clock);
  await site.sites.close();
}

async function useDevice(site) {
  await done(site.put(`${DEVICE_BOX}/label`, { 'kept:label': 'written' }));
  await done(site.put(`${DEVICE_BOX}/password`, { 'kept:password': 'not stored' }));
  await done(site.put(`${DEVICE_BOX}/gone`, { 'kept:gone': 'x'.repeat(17_000) }));
  site.fake().beforeWrite = () => Promise.reject(unknownOutcomeError('r1', 'It is silent.'));
  await site.put(`${DEVICE_BOX}/label`, { 'kept:label': 'perhaps' });
}

/** It ends as in a crash, with commits after the snapshot, of which the last waits to be confirmed. */
async function liveAgain(site) {
  await useDevice(site);
  const edit = [
    { operation: 'delete', target: '/gone' },
    { operation: 'move', target: '/dns=b', where: 'first' },
    { operation: 'create', target: '/rule=a%2Fb,1', value: { 'kept:rule': [{ from: 'a/b', to: 1 }] } },
  ].map((each, index) => ({ 'edit-id': String(index), ...each }));
  const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', comment: 'tidy', edit } };
  await done(site.patch(BOX, patch, { 'content-type': 'application/yang-patch+json' }));

  // It is long enough to be stored in parts.
  await done(site.patch(BOX, { 'kept:box': { gone: 'x'.repeat(140_000), password: 'last' } }));

  vi.spyOn(SqliteLog.prototype, 'append').mockRejectedValueOnce(new Error('The disk is full'));
  site.streamSet.netconf.report(buildNotification(site.schema, ['kept', 'bell'], { tone: 'lost' }, site.clock.now()));
  await ring(site, 'NETCONF', ['kept']);
  await done(site.put(`${BOX}/label?confirm-timeout=60`, { 'kept:label': 'on trial' }));
}

it.runIf(process.env.MAKE_FIXTURE)('makes the fixture of the present format', async () => {
  const [first, second, fixture] = [newFolder(), newFolder(), join(FORMATS, String(FORMAT_VERSION))];
  await liveFirst(await openKept(first));
  const file = join(first, 'backup');
  writeBackup(first, file);
  await restoreBackup({ file, dataDir: second, givenKeys: keysInEnvironment({ YANGWAY_SECRET_KEY: KEY }) });
  const site = await openKept(second);
  await liveAgain(site);
  await site.storage.close();

  mkdirSync(fixture);
  copyFileSync(join(second, 'yangway.db'), join(fixture, 'yangway.db'), constants.COPYFILE_EXCL);
  writeBackup(second, join(fixture, 'backup'));
});
