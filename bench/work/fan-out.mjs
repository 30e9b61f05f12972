import { once } from 'node:events';
import { compare, cpuMsOf } from '../harness/measure.mjs';
import { number, report } from '../harness/report.mjs';

const STREAMS = 100;
const BATCH = 100;
const BATCHES_AHEAD = 4;
const ROUND_MS = 1500;

const STREAM = 'links';
const EVENT = { content: { 'bench-events:link-down': { name: 'eth0', reason: 'The carrier was lost' } } };

/** Events are published in batches, stored, and sent to streams that each have their own connection. */
export async function fanOut(bench) {
  const gateway = await bench.gateway(0);
  const admin = bench.connect(gateway.asAdmin);
  await admin.send('PUT', `/restconf/data/yangway:streams/stream=${STREAM}`, { 'yangway:stream': [{ name: STREAM }] });
  const publish = publisher(admin, STREAM, BATCH);

  const event = await sampleEvent(bench.connect(gateway), publisher(admin, STREAM, 1));
  const floor = await bench.floor(gateway, { '*': { headers: { 'content-type': 'text/event-stream' }, event } });

  const ours = await flooding(bench, gateway, (client) => client.establish({ stream: STREAM }), publish);
  const floors = await flooding(
    bench,
    floor,
    () => '/',
    () => floor.child.send(BATCH),
  );
  const rates = await compare({
    ours: async () => (await ours()).perSecond,
    floor: async () => (await floors()).perSecond,
    ourCpu: async () => (await ours()).perCpuSecond,
    floorCpu: async () => (await floors()).perCpuSecond,
  });
  const shareOf = (one, other) => `${number((100 * one) / other)}% of the floor's ${number(other)}`;
  report('Events delivered to 100 streams', `${number(rates.ours)} a second`, shareOf(rates.ours, rates.floor));
  report('The same, by the CPU they take', `${number(rates.ourCpu)} a second`, shareOf(rates.ourCpu, rates.floorCpu));
}

export function publisher(client, stream, count) {
  const body = Buffer.from(JSON.stringify({ 'yangway:input': { stream, event: Array(count).fill(EVENT) } }));
  return () => client.send('POST', '/restconf/operations/yangway:publish', body);
}

async function sampleEvent(client, publishOne) {
  const stream = await client.listen(await client.establish({ stream: STREAM }), () => {});
  const [[event]] = await Promise.all([once(stream, 'data'), publishOne()]);
  client.close();
  return event;
}

async function flooding(bench, server, pathFor, sendBatch) {
  let [sent, received, onProgress] = [0, 0, () => {}];
  for (let count = 0; count < STREAMS; count += 1) {
    const client = bench.connect(server);
    await client.listen(await pathFor(client), (events) => {
      received += events;
      onProgress();
    });
  }
  const whenBehindBy = (batches) =>
    new Promise((resolve) => {
      onProgress = () => sent - received <= batches * BATCH * STREAMS && resolve();
      onProgress();
    });

  return async () => {
    const [startedAt, cpuBefore, before] = [performance.now(), cpuMsOf(server), received];
    const batches = [];
    while (performance.now() < startedAt + ROUND_MS) {
      sent += BATCH * STREAMS;
      batches.push(sendBatch());
      await whenBehindBy(BATCHES_AHEAD - 1);
    }
    await Promise.all([...batches, whenBehindBy(0)]);
    const rateIn = (elapsedMs) => (1000 * (received - before)) / elapsedMs;
    return { perSecond: rateIn(performance.now() - startedAt), perCpuSecond: rateIn(cpuMsOf(server) - cpuBefore) };
  };
}
