// Measures weighting and dependency through a relay on 127.0.0.1 that passes 1 MB/s, and what idle streams cost a busy
// one. The gateway runs in a process of its own. Usage: npm run build && node bench/qos.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { medianOf, subscriberOf, tryDependency, tryWeights, withSeverity } from '../test/support/qos-trials.mjs';

const PROJECT = fileURLToPath(new URL('../', import.meta.url));
const WITHOUT_KOFFI = ['--require', join(PROJECT, 'test/support/without-koffi.cjs')];
const PASSWORD = 'a-password-for-a-benchmark';
const SHARED_BYTES = 4_000_000;
const URGENT_EVENTS = 31;
const IDLE_STREAMS = 999;
const BACKLOG_BYTES = 12_000_000;
const ROUNDS = 9;

async function withGateway(nodeOptions, trial) {
  const cwd = mkdtempSync(join(tmpdir(), 'yangway-bench-'));
  const words = ['serve', '--listen', '127.0.0.1:0', '--yang', join(PROJECT, 'examples/network')];
  const child = spawn(process.execPath, [...nodeOptions, join(PROJECT, 'dist/cli/main.js'), ...words], {
    cwd,
    env: { ...process.env, YANGWAY_ADMIN_PASSWORD: PASSWORD },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(child, 'close');
  let subscriber;
  try {
    let url;
    for await (const output of child.stdout.iterator({ destroyOnReturn: false })) {
      url = /Listening on (\S+)/.exec(output)?.[1];
      if (url !== undefined) break;
    }
    if (url === undefined) throw new Error('The gateway did not start. Has it been built?');
    child.stdout.resume();
    subscriber = subscriberOf({ url, ca: readFileSync(join(cwd, 'certs/ca.pem')), password: PASSWORD });
    await trial(subscriber, url);
  } finally {
    subscriber?.close();
    child.kill();
    await ended;
    rmSync(cwd, { recursive: true });
  }
}

async function measureSlowLink(subscriber, name, windows) {
  const { ratio, bytesPerSecond } = await tryWeights(subscriber, windows, SHARED_BYTES);
  const delays = (await tryDependency(subscriber, windows, URGENT_EVENTS)).map(({ delayMs }) => delayMs);
  const shares = `192:64 gives ${ratio.toFixed(2)}:1 at ${(bytesPerSecond / 1e6).toFixed(2)} MB/s`;
  const waits = `median ${medianOf(delays).toFixed(0)} ms, longest ${Math.max(...delays).toFixed(0)} ms`;
  console.log(`${name}, ${windows} windows: ${shares}; a parent's event takes: ${waits}`);
}

/** Times the replay of one backlog on two connections in turn. The first round warms up. */
async function measureIdleStreams({ connectTo, establish, read, flood, until }, url) {
  const sessions = [await connectTo(url, 'wide'), await connectTo(url, 'wide')];
  const since = new Date().toISOString();
  await flood('major', BACKLOG_BYTES, 20_000);
  for (let count = 0; count < IDLE_STREAMS; count += 1) await read(sessions[1], await establish(withSeverity('minor')));
  const times = [[], []];
  for (let round = 0; round <= ROUNDS; round += 1) {
    for (const [index, session] of sessions.entries()) {
      const subscription = await establish({ ...withSeverity('major'), 'replay-start-time': since });
      const startTime = performance.now();
      const reader = await read(session, subscription);
      await until(() => reader.bytes >= BACKLOG_BYTES);
      if (round > 0) times[index].push(performance.now() - startTime);
      reader.stream.close();
    }
  }
  const [alone, crowded] = times.map((all) => BACKLOG_BYTES / 1000 / medianOf(all));
  const rates = `${alone.toFixed(0)} MB/s alone, ${crowded.toFixed(0)} MB/s beside ${IDLE_STREAMS} idle streams`;
  console.log(`A replay with no relay: ${rates}: ratio ${(crowded / alone).toFixed(2)}`);
}

for (const [name, nodeOptions] of [
  ['With koffi', []],
  ['Without koffi', WITHOUT_KOFFI],
]) {
  for (const windows of ['wide', 'narrow']) {
    await withGateway(nodeOptions, (subscriber) => measureSlowLink(subscriber, name, windows));
  }
}
await withGateway([], measureIdleStreams);
