import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restoreBackup } from '../../../src/gateway/restore-backup.js';
import { keysInEnvironment } from '../../../src/gateway/secrets/load-secret-keys.js';
import { withStoppedStore } from '../../../src/gateway/with-stopped-store.js';
import { bootEngine } from '../../../src/ingest/traps/boot-engine.js';
import { FORMAT_VERSION } from '../../../src/storage/sqlite/format.js';
import { jsonOf } from '../../support/data.js';
import { newFolder } from '../../support/new-folder.js';
import { PROJECT } from '../../support/program.js';
import { BOX, FORMATS, KEY, openKept, TRACEPARENT } from './harness.js';

// Users have stores like these, so they are never made anew. A new format adds one: see docs/storage.md.

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => String(index + 1));
const CHANGE = 'ietf-netconf-notifications:netconf-config-change';
const bell = (tone) => ({ 'kept:bell': { tone } });

function copyOfStore(version) {
  const folder = newFolder();
  copyFileSync(join(FORMATS, version, 'yangway.db'), join(folder, 'yangway.db'));
  return folder;
}

async function restoredBackup(version) {
  const [file, dataDir] = [join(FORMATS, version, 'backup'), newFolder()];
  await restoreBackup({ file, dataDir, givenKeys: keysInEnvironment({ YANGWAY_SECRET_KEY: KEY }) });
  return dataDir;
}

/** A gap is null. The news of the built-in modules that have changed since is left out. */
async function replay({ streamSet }, name) {
  const { log } = streamSet.byName.get(name);
  const events = [];
  for await (const { event } of log.read(await log.findTime(0), log.end))
    events.push(event ? jsonOf(event.root) : null);
  return events.filter((event) => !/capability-change|yang-library/.test(Object.keys(event ?? {})[0]));
}

describe.each(VERSIONS)('format %s', (version) => {
  it.each([
    ['store', copyOfStore],
    ['backup', restoredBackup],
  ])('has a %s that opens with all that it held', async (_kind, folderOf) => {
    const site = await openKept(await folderOf(version));
    const box = {
      either: 5,
      dns: ['b', 'a'],
      rule: [{ from: 'a/b', to: 1 }],
      json: { x: [1] },
      xml: expect.anything(),
    };
    expect((await site.get(BOX)).json).toEqual({
      'kept:box': { ...box, label: 'on trial', gone: 'x'.repeat(140_000), password: 'last' },
    });
    expect((await site.get(`${BOX}/xml`, { accept: 'application/yang-data+xml' })).text).toContain('"urn:y">2</y>');
    expect((await site.get(`${BOX}/either`)).headers.etag).toMatch(/^"1-/);
    expect((await site.get('/restconf/data/yangway:history')).json['yangway:history']).toMatchObject({
      unconfirmed: { user: 'admin', deadline: '2030-01-01T00:01:00.000Z' },
      commit: [
        {
          id: '1',
          user: 'admin',
          address: '192.0.2.1',
          traceparent: TRACEPARENT,
          tracestate: 'a=b',
          'client-id': 'tf',
        },
        { id: '2' },
        { id: '3' },
        { 'yang-patch': { comment: 'tidy' } },
        { 'edits-omitted': [null] },
        { 'confirm-event': 'start' },
      ],
    });

    const change = {
      [CHANGE]: expect.objectContaining({ 'changed-by': expect.objectContaining({ username: 'admin' }) }),
    };
    const waits = { 'ietf-netconf-notifications:netconf-confirmed-commit': expect.objectContaining({ timeout: 60 }) };
    expect(await replay(site, 'NETCONF')).toEqual([...Array(5).fill(change), null, bell('kept'), change, waits]);
    expect(await replay(site, 'bells')).toEqual([bell(1), bell('2')]);
    expect(site.streamSet.byName.get('bells').log.agedTime).toBe(site.clock.now());

    expect(await site.accounts.verify({ user: 'ada', password: 'the-password-of-ada' })).toBeDefined();
    expect((await bootEngine(site.storage.keyValue, site.clock))().boots).toBeGreaterThan(1);

    expect(await site.settled()).toMatchObject({ netconf: { 'learnt-host-key': 'ssh-ed25519 AAAA' } });
    expect(site.fake().attempts).toMatchObject([{ password: 'secret-1' }]);
    expect(await replay(await site.sites.doorOf('r1').reach(), 'NETCONF')).toEqual(Array(3).fill(change));
    expect((await site.get('/devices/r1/restconf/data/yangway:history')).json['yangway:history'].commit).toMatchObject([
      { 'yang-patch': { edit: [{ value: { 'kept:label': 'written' } }] } },
      { 'yang-patch': { edit: [{ target: '/kept:box/password' }] } },
      { 'edits-omitted': [null] },
      { 'outcome-unknown': [null] },
    ]);

    await site.clock.advance(60_000);
    await expect.poll(async () => (await site.get(BOX)).json['kept:box'].label).toBe('first');
    expect((await site.rpc('yangway:rollback', { 'to-commit': '3' })).status).toBe(200);
    expect((await site.get(BOX)).json['kept:box']).toMatchObject({ gone: 'soon', '@label': { 'kept:note': 'noted' } });
  });
});

it('has, in the newest store, every kind of key, log and member that the manual names', async () => {
  const manual = readFileSync(`${PROJECT}docs/storage.md`, 'utf8').split('\n## The format')[1];
  const folder = copyOfStore(VERSIONS.at(-1));
  const bytes = readFileSync(join(folder, 'yangway.db'), 'latin1');
  const names = await withStoppedStore(folder, async (storage) => [
    ...(await storage.keyValue.keys('')),
    ...(await storage.logNames('')),
  ]);
  const kinds = Array.from(manual.matchAll(/^\| `(\S+)` \| (?:Key|Log|) ?\|/gm), ([, kind]) => kind);
  const patternOf = (kind) => new RegExp(`^${kind.replace(/[A-Z]+|…/g, '.+')}$`);
  expect(kinds.length).toBeGreaterThan(10);
  expect(kinds.filter((kind) => !names.some((name) => patternOf(kind).test(name)))).toEqual([]);
  const members = Array.from(manual.matchAll(/^\| `(?:\w+\.)?(\w+)\??` \|[^|]*\|$/gm), ([, member]) => member);
  expect(members.length).toBeGreaterThan(10);
  expect(members.filter((member) => !bytes.includes(`"${member}":`))).toEqual([]);
});
