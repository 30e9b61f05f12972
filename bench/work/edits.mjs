import { editOne, readOne } from '../harness/data.mjs';
import { compare, cpuMsEach } from '../harness/measure.mjs';
import { against, againstPeer, ms, report } from '../harness/report.mjs';
import { floorOf } from './reads.mjs';

export const WRITERS = 16;

export async function edits(bench) {
  const small = await bench.gateway(1000);
  const floor = await floorOf(bench, small);
  const floors = bench.connect(floor);
  const costs = await compare({
    small: editing(bench, small),
    medium: editing(bench, await bench.gateway(10_000)),
    large: editing(bench, await bench.gateway(100_000)),
    floor: () => cpuMsEach(floor, WRITERS, () => readOne(floors, small.size)),
    peer: editing(bench, await bench.peer(1000), 1),
  });
  const { peer } = await compare({ peer: editing(bench, await bench.peer(10_000), 1) });

  const ofFloor = against("the floor's small GET", costs.small, costs.floor);
  report('Edit one leaf among 1,000', `${ms(costs.small)} of CPU`, ofFloor, againstPeer(costs.small, costs.peer));
  report('The same among 10,000', `${ms(costs.medium)} of CPU`, againstPeer(costs.medium, peer));
  report('The same among 100,000', `${ms(costs.large)} of CPU`, against('that among 1,000', costs.large, costs.small));
}

export function editing(bench, server, writers = WRITERS) {
  const client = server && bench.connect(server);
  return server && (() => cpuMsEach(server, writers, () => editOne(client, server.size)));
}
