import { once } from 'node:events';
import { editOne, INTERFACES, interfacesOf, readOne } from '../harness/data.mjs';
import { cpuMsEach, memoryOf } from '../harness/measure.mjs';
import { megabytes, ms, number, report } from '../harness/report.mjs';
import { editing } from './edits.mjs';

const ENTRIES_IN_A_REQUEST = 10_000;

export async function memory(bench) {
  const peer = await bench.peer(10_000);
  if (peer?.pids.length > 0) report("The peer's memory at 10,000", megabytes(memoryOf(peer)));
  for (const size of [10_000, 100_000]) {
    const gateway = await bench.gateway(size);
    const client = bench.connect(gateway);
    await client.send('GET', INTERFACES);
    for (let round = 0; round < 3; round += 1) await editing(bench, gateway)();
    const most = `${megabytes(memoryOf(gateway, 'VmHWM'))} at most, with the one PUT of them all`;
    report(`Memory at ${number(size)}`, `${megabytes(memoryOf(gateway))} in use`, most);

    const afterCrash = await restart(bench, gateway, 'SIGKILL');
    await editOne(bench.connect(afterCrash), size);
    const afterStop = await restart(bench, afterCrash, 'SIGTERM');
    await bench.connect(afterStop).send('GET', INTERFACES);
    const times = `${ms(afterStop.startMs)}, or ${ms(afterCrash.startMs)} after kill -9`;
    report('A restart, to the first reply', times, `then ${megabytes(memoryOf(afterStop))}`);
  }
}

/** What each entry takes, at three sizes. */
export async function growth(bench) {
  for (const size of [10_000, 100_000, 1_000_000]) {
    const empty = await bench.gateway(0);
    const [gateway, client, emptyBytes] = [{ ...empty, size }, bench.connect(empty), memoryOf(empty)];
    const loadMs = await timeOf(async () => {
      for (let first = 0; first < size; first += ENTRIES_IN_A_REQUEST) {
        await client.send('PATCH', INTERFACES, interfacesOf(ENTRIES_IN_A_REQUEST, { first }));
      }
    });
    const readMs = await timeOf(() => client.send('GET', INTERFACES));
    await editing(bench, gateway)();
    const editMs = await cpuMsEach(gateway, 16, () => editOne(client, size));
    const restarted = await restart(bench, gateway, 'SIGTERM');
    const each = (totalMs) => `${number((1000 * totalMs) / size)} µs`;
    report(
      `For each of ${number(size)} entries`,
      `load ${each(loadMs)}`,
      `GET ${each(readMs)}`,
      `restart ${each(restarted.startMs)}`,
      `${number((memoryOf(restarted) - emptyBytes) / size)} bytes`,
      `one edit ${ms(editMs)}`,
    );
    restarted.child.kill();
  }
}

async function restart(bench, { child, dataDir, size }, signal) {
  child.kill(signal);
  await once(child, 'exit');
  const startedAt = performance.now();
  const gateway = await bench.start(dataDir);
  await readOne(bench.connect(gateway), size);
  return { ...gateway, size, startMs: performance.now() - startedAt };
}

async function timeOf(work) {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}
