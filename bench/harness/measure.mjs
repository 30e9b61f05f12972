import { readdirSync, readFileSync } from 'node:fs';

const WARM_UP_ROUNDS = 8;
const ROUNDS = 5;
const ROUND_MS = 1000;

/** Of all the threads of a server's processes. */
export function cpuMsOf({ pids }) {
  const threads = pids.flatMap((pid) => readdirSync(`/proc/${pid}/task`).map((id) => `/proc/${pid}/task/${id}`));
  return (
    threads.reduce((sum, thread) => sum + Number.parseInt(readFileSync(`${thread}/schedstat`, 'utf8'), 10), 0) / 1e6
  );
}

/** Resident bytes: `VmRSS` for now, or `VmHWM` for the most so far. */
export function memoryOf({ pids }, field = 'VmRSS') {
  const pattern = new RegExp(`${field}:\\s*(\\d+)`);
  return pids.reduce((sum, pid) => sum + 1024 * pattern.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1], 0);
}

export function percentile(numbers, share) {
  return numbers.toSorted((one, other) => one - other)[Math.ceil(share * numbers.length) - 1];
}

/** Has `workers` repeat a request for one round, and gives the server's processor time for each. */
export async function cpuMsEach(server, workers, request) {
  const [before, end] = [cpuMsOf(server), performance.now() + ROUND_MS];
  let count = 0;
  const work = async () => {
    for (; performance.now() < end; count += 1) await request();
  };
  await Promise.all(Array.from({ length: workers }, work));
  return (cpuMsOf(server) - before) / count;
}

/**
 * The median of each measure. Their rounds alternate, so that whatever else the machine does falls on all of them, and
 * the first ones only warm up. A measure that is undefined is passed over.
 */
export async function compare(measures) {
  const present = Object.entries(measures).filter(([, measure]) => measure !== undefined);
  const results = present.map(() => []);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round += 1) {
    for (const [index, [, measure]] of present.entries()) {
      const result = await measure();
      if (round >= 0) results[index].push(result);
    }
  }
  return Object.fromEntries(present.map(([name], index) => [name, percentile(results[index], 0.5)]));
}
