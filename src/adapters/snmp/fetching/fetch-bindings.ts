import type { Binding, Fetch } from '../mib-mapping.js';
import { LARGEST_BATCH } from './batch-size.js';
import type { Fetcher } from './fetcher.js';
import { getInstances } from './get-instances.js';
import { MOST_IN_FLIGHT } from './request-queue.js';
import { walkColumns } from './walk-columns.js';

/** With more, a GETBULK would bring few rows. With fewer, it would run far past the end of a short table. */
const COLUMNS_PER_BULK = 10;

/** Gives the instances and then the columns, in the order in which they were asked for. */
export async function fetchBindings({ get, walk }: Fetch, fetcher: Fetcher): Promise<Binding[]> {
  const jobs = [
    ...split(get, LARGEST_BATCH).map((oids) => () => getInstances(oids, fetcher)),
    ...split(walk, fetcher.hasBulk ? COLUMNS_PER_BULK : LARGEST_BATCH).map((oids) => () => walkColumns(oids, fetcher)),
  ];
  const results: Binding[][] = [];
  // The workers share one iterator, so a large read takes no more places in the device's queue than a small one.
  const queue = jobs.entries();
  const work = async (): Promise<void> => {
    for (const [index, job] of queue) results[index] = await job();
  };
  await Promise.all(Array.from({ length: Math.min(MOST_IN_FLIGHT, jobs.length) }, work));
  const bindings: Binding[] = [];
  for (const result of results) for (const binding of result) bindings.push(binding);
  return bindings;
}

function split<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}
