import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newFolder } from '../../support/new-folder.js';
import { run, serve, start, succeed, YANGWAY } from '../../support/program.js';
import { apiOf } from './api.js';
import { audit, observe } from './audit.js';
import { LEDGER, NO_STEPS, setUp, takeStep, work } from './workload.js';

const WORDS = ['--yang', LEDGER, '--data-dir', 'disk/data'];
const SERVE = ['serve', '--listen', '127.0.0.1:0', ...WORDS];
const AMPLE = 1_000_000_000;
const canMount = spawnSync('unshare', ['-Urm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

/** A file system of 8 MB at `disk`, which only programs that are started with `inside` see. */
async function smallDisk(folder) {
  const script = 'mkdir disk && mount -t tmpfs -o size=8m none disk && echo $$ && exec sleep 300';
  const [, pid] = await start(['unshare', '-Urm', 'sh', '-c', script], { cwd: folder }).waitFor(/^(\d+)\n/);
  const inside = ['nsenter', '-t', pid, '-U', '-m', '--preserve-credentials', '-w'];
  return { inside, shell: (line) => run([...inside, 'sh', '-c', line]) };
}

/** Fills the disk, makes room, and goes on. Nothing that was refused may be there, and all else must, after a kill too. */
async function fillAndRecover(folder, program, cause, makeRoom) {
  const gateway = await serve(folder, WORDS, { program });
  const api = apiOf(gateway);
  await setUp(api, AMPLE);
  const { acknowledged, refusals } = await work(api, NO_STEPS);
  expect(refusals).toMatchObject(
    Object.keys(NO_STEPS).map(() => ({ status: 500, text: expect.stringContaining(cause) })),
  );
  const { total } = (await api.get('/restconf/data/ledger:totals'))['ledger:totals'];
  expect(acknowledged).toMatchObject(Object.fromEntries(total.map(({ writer, step }) => [writer, step])));

  await makeRoom(gateway);
  const later = await work(api, acknowledged, () => 'stop');
  expect(later.refusals).toEqual([]);
  const evidence = { before: NO_STEPS, acknowledged: later.acknowledged, inDoubt: 0 };
  expect(audit({ ...evidence, ...(await observe(api)) })).toEqual([]);
  await gateway.stop('SIGKILL');
  return evidence;
}

describe('a disk that is full', () => {
  it('by a limit on the size of files refuses writes until there is room', async () => {
    const folder = newFolder();
    const program = ['sh', '-c', 'echo $$ >pid; exec "$@"', 'sh', 'prlimit', '--fsize=3000000:unlimited', ...YANGWAY];
    const lift = () => execFileSync('prlimit', ['--fsize=unlimited', `--pid=${Number(readFileSync(`${folder}/pid`))}`]);
    const evidence = await fillAndRecover(folder, program, 'it may be full', lift);
    expect(audit({ ...evidence, ...(await observe(apiOf(await serve(folder, WORDS)))) })).toEqual([]);
  });

  it.runIf(canMount)('in truth does the same, and can be backed up and started on', async () => {
    const folder = newFolder();
    const { inside, shell } = await smallDisk(folder);
    const program = [...inside, ...YANGWAY];
    const backUp = (file) => run([...program, 'backup', file, '--data-dir', 'disk/data']);
    const evidence = await fillAndRecover(folder, program, 'the disk is full', async () => {
      expect(await backUp('disk/backup')).toMatchObject({ status: 1, stderr: expect.stringContaining('disk is full') });
      expect((await shell('ls disk')).stdout).toBe('data\n');
      await shell('mount -o remount,size=32m disk');
    });

    await shell('cat /dev/zero >disk/ballast');
    const gateway = await serve(folder, WORDS, { program });
    expect((await apiOf(gateway).send('GET', '/restconf/data/ledger:totals')).status).toBe(200);
    await shell('cat /dev/zero >>disk/ballast');
    expect((await gateway.stop()).status).toBe(0);

    await shell('mount -o remount,ro disk');
    expect((await run([...program, ...SERVE])).stderr).toMatch(
      /^yangway: error: .*disk\/data": read-only file system\n$/,
    );
    expect(await backUp('backup')).toMatchObject({ status: 0 });
    await succeed([...YANGWAY, 'restore', 'backup', '--data-dir', 'disk/data'], { cwd: folder });
    expect(audit({ ...evidence, ...(await observe(apiOf(await serve(folder, WORDS)))) })).toEqual([]);
  });
});

it('names the place of damage in a file too large to check at the start, and overwrites nothing', async () => {
  const folder = newFolder();
  const gateway = await serve(folder, WORDS);
  const api = apiOf(gateway);
  await setUp(api, AMPLE);
  await takeStep(api, '1', 1);
  for (let step = 1; step <= 36; step++) await api.publish('notes', [{ text: `event ${step} `.padEnd(1_000_000) }]);
  await gateway.stop();
  const [data, sound] = [join(folder, 'disk/data'), join(folder, 'sound')];
  const file = join(data, 'yangway.db');
  cpSync(data, sound, { recursive: true });
  expect(statSync(file).size).toBeGreaterThan(32 * 1024 * 1024);
  const spoil = (change) => writeFileSync(file, change(readFileSync(join(sound, 'yangway.db'))));
  const digest = () => createHash('sha256').update(readFileSync(file)).digest('hex');
  const refusal = {
    status: 1,
    stderr: expect.stringMatching(/^yangway: error: .*yangway.db": the file is damaged.*\n$/),
  };

  for (const change of [
    (bytes) => bytes.fill(0, 0, 100),
    (bytes) => bytes.subarray(0, bytes.length / 2),
    (bytes) => bytes.fill('2', bytes.lastIndexOf('1.1 1.1 '), bytes.lastIndexOf('1.1 1.1 ') + 1),
  ]) {
    spoil(change);
    const before = digest();
    expect(await run([...YANGWAY, ...SERVE], { cwd: folder })).toMatchObject(refusal);
    expect(digest()).toBe(before);
  }

  spoil((bytes) => {
    const page = Math.ceil(bytes.indexOf('event 9 ') / 4096) * 4096;
    return bytes.fill(0, page, page + 4096);
  });
  const damaged = await serve(folder, WORDS);
  const served = apiOf(damaged);
  const reader = await served.follow('notes');
  while (!(await reader.next(30_000)).includes('subscription-suspended'));
  await expect.poll(() => damaged.output.stderr).toContain('the file is damaged');
  expect((await takeStep(served, '1', 2)).status).toBe(200);
  expect(await run([...YANGWAY, 'backup', 'backup', '--data-dir', data], { cwd: folder })).toMatchObject(refusal);
  expect(readdirSync(folder).filter((name) => name.startsWith('backup'))).toEqual([]);
});
