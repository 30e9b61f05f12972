// Runs the gateway beside a floor, a bare node:http2 TLS server that sends the same bytes, and prints their ratios.
// docs/performance.md has the method and the options. It reads /proc, so it needs Linux.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Bench } from './harness/bench.mjs';
import { delay } from './work/delay.mjs';
import { edits } from './work/edits.mjs';
import { fanOut } from './work/fan-out.mjs';
import { growth, memory } from './work/growth.mjs';
import { reads } from './work/reads.mjs';
import { stalls } from './work/stalls.mjs';
import { subscriptions } from './work/subscriptions.mjs';

const USUAL_WORK = { reads, edits, delay, 'fan-out': fanOut, subscriptions, memory, stalls };
const ALL_WORK = { ...USUAL_WORK, growth };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    models: { type: 'string', default: '../shared/yang/rfc' },
    profile: { type: 'string' },
    url: { type: 'string' },
    pid: { type: 'string', multiple: true, default: [] },
    ca: { type: 'string' },
    user: { type: 'string' },
    http1: { type: 'boolean', default: false },
    stream: { type: 'string' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(USUAL_WORK);
const unknown = names.find((name) => !Object.hasOwn(ALL_WORK, name));
if (unknown !== undefined) {
  console.error(`There is no work "${unknown}". Choose among ${Object.keys(ALL_WORK).join(', ')}.`);
  process.exit(2);
}

const peer = values.url && {
  url: values.url,
  pids: values.pid.map(Number),
  ca: values.ca && readFileSync(values.ca),
  authorization: values.user && `Basic ${Buffer.from(values.user).toString('base64')}`,
  isHttp1: values.http1,
  stream: values.stream,
};
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}, load ${loadavg()[0]}`);
const interrupted = new Promise((_resolve, reject) => {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => reject(new Error(`Stopped by ${signal}`)));
});
for (const name of names) {
  const folder = mkdtempSync(join(tmpdir(), 'yangway-bench-'));
  const bench = new Bench({ folder, models: values.models, profile: values.profile, peer });
  try {
    await Promise.race([ALL_WORK[name](bench), interrupted]);
  } finally {
    await bench.stop();
    rmSync(folder, { recursive: true });
  }
}
