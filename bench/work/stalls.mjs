import { setTimeout as sleep } from 'node:timers/promises';
import { INTERFACES, interfacesOf, readOne } from '../harness/data.mjs';
import { percentile } from '../harness/measure.mjs';
import { ms, report } from '../harness/report.mjs';
import { publisher } from './fan-out.mjs';

const SIZE = 100_000;
const EVENTS = 200_000;
const BATCH = 1000;
const PROBE_EVERY_MS = 5;
/** A snapshot follows on each large PUT, and takes no longer than this. */
const SNAPSHOT_MS = 2000;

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
  await sleep(SNAPSHOT_MS);

  show('nothing', await repeat(() => sleep(500)));
  show('a GET of 100,000', await repeat(() => reader.send('GET', INTERFACES)));

  const [besidePut, besideSnapshot] = [[], []];
  for (let round = 0; round < 3; round += 1) {
    const body = Buffer.from(JSON.stringify(interfacesOf(SIZE, { description: `Round ${round}` })));
    await probe(besidePut, () => admin.send('PUT', INTERFACES, body));
    await probe(besideSnapshot, () => sleep(SNAPSHOT_MS));
  }
  show('a PUT of 100,000', besidePut);
  show('its snapshot', besideSnapshot);

  await admin.send('PUT', '/restconf/data/yangway:streams/stream=links', { 'yangway:stream': [{ name: 'links' }] });
  const publish = publisher(admin, 'links', BATCH);
  for (let count = 0; count < EVENTS; count += BATCH) await publish();
  show('a replay of 200,000', await repeat(() => replay(reader)));
}

async function probing(request, times, work) {
  const probes = [];
  const timer = setInterval(() => {
    const sentAt = performance.now();
    probes.push(request().then(() => times.push(performance.now() - sentAt)));
  }, PROBE_EVERY_MS);
  await work().finally(() => clearInterval(timer));
  await Promise.all(probes);
}

async function replay(client) {
  const path = await client.establish({ stream: 'links', 'replay-start-time': '2000-01-01T00:00:00Z' });
  let left = EVENTS;
  await new Promise((resolve, reject) => {
    const onEvents = (count) => {
      left -= count;
      if (left <= 0) resolve();
    };
    client.listen(path, onEvents).catch(reject);
  });
}
