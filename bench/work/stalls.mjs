import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HIDDEN_INTERFACE, INTERFACES, interfacesOf, readOne } from '../harness/data.mjs';
import { percentile } from '../harness/measure.mjs';
import { ms, report } from '../harness/report.mjs';
import { publisher } from './fan-out.mjs';

const SIZE = 100_000;
const EVENTS = 200_000;
const BATCH = 1000;
const PROBE_EVERY_MS = 5;
/** A snapshot is over once the store has not been written for this long. */
const QUIET_MS = 1000;

/** Small GETs go out at a fixed pace, answered or not, so a stall counts for as many as it holds up. */
export async function stalls(bench) {
  const gateway = await bench.gateway(SIZE);
  const [prober, reader, admin] = [gateway, gateway, gateway.asAdmin].map((server) => bench.connect(server));
  const probe = (times, work) => probing(() => readOne(prober, SIZE), times, work);
  const show = (work, times) =>
    report(
      `Small GETs beside ${work}`,
      `${ms(percentile(times, 0.99))} at 99%`,
      `${ms(percentile(times, 1))} at worst`,
    );
  const repeat = async (work) => {
    const times = [];
    for (let round = 0; round < 3; round += 1) await probe(times, work);
    return times;
  };
  await readOne(prober, SIZE);
  await lastWrite(gateway);

  show('nothing', await repeat(() => sleep(500)));
  show('a GET of 100,000', await repeat(() => reader.send('GET', INTERFACES)));

  const bodyOf = (description, extra) => Buffer.from(JSON.stringify(interfacesOf(SIZE, { description, extra })));
  const [besidePut, besideSnapshot, besidePatch, besideReplay] = [[], [], [], []];
  for (let round = 0; round < 3; round += 1) {
    const body = bodyOf(`Round ${round}`, [HIDDEN_INTERFACE]);
    await probe(besidePut, () => admin.send('PUT', INTERFACES, body));
    await probe(besideSnapshot, () => lastWrite(gateway));
  }
  show('a PUT of 100,000', besidePut);
  show('its snapshot', besideSnapshot);

  const [body, patchedAt] = [bodyOf('Patched'), new Date().toISOString()];
  await probe(besidePatch, () => reader.send('PATCH', INTERFACES, body));
  show('a PATCH of 100,000', besidePatch);
  await lastWrite(gateway);
  await probe(besideReplay, () => replay(reader, 'NETCONF', patchedAt, 1));
  show('the replay of that commit', besideReplay);

  await admin.send('PUT', '/restconf/data/yangway:streams/stream=links', { 'yangway:stream': [{ name: 'links' }] });
  const publish = publisher(admin, 'links', BATCH);
  for (let count = 0; count < EVENTS; count += BATCH) await publish();
  show('a replay of 200,000', await repeat(() => replay(reader, 'links', '2000-01-01T00:00:00Z', EVENTS)));

  // The DELETE takes the interfaces with it, so these probes read something else.
  const besideDelete = [];
  const readRoot = () => prober.send('GET', '/restconf/yang-library-version');
  await probing(readRoot, besideDelete, () => admin.send('DELETE', INTERFACES));
  show('a DELETE of 100,000', besideDelete);
}

/** `work` may give the time when it ended, if it learns that only later. The probes after that do not count. */
async function probing(request, times, work) {
  const probes = [];
  const probe = async () => {
    const sentAt = Date.now();
    const startedAt = performance.now();
    await request();
    return { sentAt, time: performance.now() - startedAt };
  };
  // A failure is thrown when the work is over.
  const timer = setInterval(() => probes[probes.push(probe()) - 1].catch(() => {}), PROBE_EVERY_MS);
  const endedAt = (await work().finally(() => clearInterval(timer))) ?? Number.POSITIVE_INFINITY;
  for (const { sentAt, time } of await Promise.all(probes)) if (sentAt <= endedAt) times.push(time);
}

/** Waits until the store is quiet, and gives the time of its last write. */
async function lastWrite({ dataDir }) {
  const startedAt = Date.now();
  for (;;) {
    const writtenAt = statSync(join(dataDir, 'yangway.db-wal')).mtimeMs;
    if (Date.now() - Math.max(writtenAt, startedAt) >= QUIET_MS) return writtenAt;
    await sleep(QUIET_MS / 10);
  }
}

async function replay(client, stream, since, events) {
  const path = await client.establish({ stream, 'replay-start-time': since });
  let left = events;
  let opened;
  await new Promise((resolve, reject) => {
    const onEvents = (count) => {
      left -= count;
      if (left <= 0) resolve();
    };
    opened = client.listen(path, onEvents).catch(reject);
  });
  (await opened).destroy();
}
