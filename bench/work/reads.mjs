import { editOne, INTERFACES, readOne } from '../harness/data.mjs';
import { compare, cpuMsEach, cpuMsOf } from '../harness/measure.mjs';
import { against, againstPeer, ms, report } from '../harness/report.mjs';

const SIZE = 1000;
const READERS = 16;
const READS_AFTER_EDITS = 200;

export async function reads(bench) {
  const gateway = await bench.gateway(SIZE);
  const floor = await floorOf(bench, gateway);
  const peer = await bench.peer(SIZE);
  const [ours, floors, peers] = [gateway, floor, peer].map((server) => server && bench.connect(server));
  const readAll = (client) => client.send('GET', INTERFACES);

  const one = await compare({
    ours: () => cpuMsEach(gateway, READERS, () => readOne(ours, SIZE)),
    floor: () => cpuMsEach(floor, READERS, () => readOne(floors, SIZE)),
    peer: peer && (() => cpuMsEach(peer, READERS, () => readOne(peers, SIZE))),
  });
  show('GET one entry of 1,000', one.ours, one);

  const all = await compare({
    ours: () => cpuMsEach(gateway, 1, () => readAll(ours)),
    async edited() {
      let sum = 0;
      for (let count = 0; count < READS_AFTER_EDITS; count += 1) {
        await editOne(ours, SIZE);
        const before = cpuMsOf(gateway);
        await readAll(ours);
        sum += cpuMsOf(gateway) - before;
      }
      return sum / READS_AFTER_EDITS;
    },
    floor: () => cpuMsEach(floor, 1, () => readAll(floors)),
    peer: peer && (() => cpuMsEach(peer, 1, () => readAll(peers))),
  });
  show('GET all 1,000', all.ours, all);
  show('GET all 1,000 straight after an edit', all.edited, { floor: all.floor });
}

/** It has the gateway's reply for all the interfaces, and for any other path that of one entry. */
export async function floorOf(bench, gateway) {
  const client = bench.connect(gateway);
  return bench.floor(gateway, {
    [INTERFACES]: await client.fetch('GET', INTERFACES),
    '*': await client.fetch('GET', `${INTERFACES}/interface=eth500`),
  });
}

function show(work, ours, { floor, peer }) {
  report(work, `${ms(ours)} of CPU`, against('the floor', ours, floor), againstPeer(ours, peer));
}
