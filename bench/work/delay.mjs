import { setTimeout as sleep } from 'node:timers/promises';
import { editOne, onChange } from '../harness/data.mjs';
import { compare, percentile } from '../harness/measure.mjs';
import { againstPeer, ms, report } from '../harness/report.mjs';

const SIZE = 1000;
const SUBSCRIBERS = 100;
const ROUND_MS = 2000;
const PAUSE_MS = 5;

/** From the sending of an edit to its event's arrival. Each subscriber has its own connection. */
export async function delay(bench) {
  const peer = await bench.peer(SIZE);
  const delays = await compare({
    ours: await timing(bench, await bench.gateway(SIZE)),
    peer: peer && (await timing(bench, peer)),
  });
  report('Edit to event, 100 subscribers', `${ms(delays.ours)} at the median`, againstPeer(delays.ours, delays.peer));
}

async function timing(bench, server) {
  let onEvent = () => {};
  for (let count = 0; count < SUBSCRIBERS; count += 1) {
    const client = bench.connect(server);
    await client.listen(server.stream ?? (await client.establish(onChange())), () => onEvent());
  }
  const writer = bench.connect(server);
  return async () => {
    const delays = [];
    for (const end = performance.now() + ROUND_MS; performance.now() < end; await sleep(PAUSE_MS)) {
      const [sentAt, wanted] = [performance.now(), delays.length + SUBSCRIBERS];
      const heard = new Promise((resolve) => {
        onEvent = () => delays.push(performance.now() - sentAt) === wanted && resolve();
      });
      await Promise.all([editOne(writer, SIZE), heard]);
    }
    return percentile(delays, 0.5);
  };
}
