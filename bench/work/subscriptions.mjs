import { onChange } from '../harness/data.mjs';
import { compare, memoryOf } from '../harness/measure.mjs';
import { against, ms, number, report } from '../harness/report.mjs';
import { editing } from './edits.mjs';

const SIZE = 10_000;
const CONNECTIONS = 100;

/** Each entry has its own subscriber, so each edit is also an event. */
export async function subscriptions(bench) {
  const [bare, watched] = [await bench.gateway(SIZE), await bench.gateway(SIZE)];
  const clients = Array.from({ length: CONNECTIONS }, () => bench.connect(watched));
  let events = 0;
  for (let index = 0; index < SIZE; index += 1) {
    const client = clients[index % CONNECTIONS];
    const path = await client.establish(onChange(`/ietf-interfaces:interfaces/interface[name='eth${index}']`));
    await client.listen(path, (count) => {
      events += count;
    });
  }
  const costs = await compare({ bare: editing(bench, bare), watched: editing(bench, watched) });
  if (events === 0) throw new Error('No subscriber heard of an edit');

  const bytes = (memoryOf(watched) - memoryOf(bare)) / SIZE;
  report('10,000 subscriptions, each on an entry', `${number(bytes / 1000)} KB each`);
  report('An edit beside them', `${ms(costs.watched)} of CPU`, against('that with none', costs.watched, costs.bare));
}
