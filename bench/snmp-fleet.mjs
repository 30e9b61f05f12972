// Polls a fleet of simulated SNMP devices through one periodic subscription each, and prints how well they keep their
// period and what that costs. The gateway, the devices and this reader are three processes on 127.0.0.1.
// Usage: npm run build && node bench/snmp-fleet.mjs [--devices 500] [--interfaces 48] [--period 10] [--rounds 6]
//        [--filter XPATH] [--together] [--profile FOLDER]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const PASSWORD = 'a-password-for-a-benchmark';
const COMMUNITY = 'a-community-for-a-benchmark';
const SN = 'ietf-subscribed-notifications';
const ANCHOR = '2000-01-01T00:00:00Z';
const WINDOW = 16 * 2 ** 20;
const STREAMS_PER_CONNECTION = 50;

const option = (value) => ({ type: 'string', default: value });
const { values } = parseArgs({
  options: {
    devices: option('500'),
    interfaces: option('48'),
    period: option('10'),
    rounds: option('6'),
    filter: option('/ietf-interfaces:interfaces'),
    together: { type: 'boolean', default: false },
    profile: option(''),
  },
});
const [devices, interfaces, rounds] = [values.devices, values.interfaces, values.rounds].map(Number);
const periodMs = 1000 * Number(values.period);
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

async function startGateway(cwd) {
  const limits = { subscriptions: 2 * devices, subscriptionsPerUser: 2 * devices };
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ limits }));
  const profiling = values.profile === '' ? [] : ['--cpu-prof', `--cpu-prof-dir=${resolve(values.profile)}`];
  const child = fork(pathOf('../dist/cli/main.js'), ['serve', '--listen', '127.0.0.1:0', '--config', 'settings.json'], {
    cwd,
    execArgv: ['--require', pathOf('snmp-gateway-usage.cjs'), ...profiling],
    env: { ...process.env, YANGWAY_ADMIN_PASSWORD: PASSWORD },
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  for await (const line of createInterface(child.stdout)) {
    const url = /^Listening on (\S+)/.exec(line)?.[1];
    if (url !== undefined) return { child, url, ca: readFileSync(join(cwd, 'certs/ca.pem')) };
  }
  throw new Error('The gateway did not start. Has it been built?');
}

async function request(session, method, path, body) {
  const headers = { authorization: `Basic ${btoa(`admin:${PASSWORD}`)}`, 'content-type': 'application/json' };
  const stream = session.request({ ':method': method, ':path': path, ...headers });
  if (body !== undefined) stream.end(JSON.stringify(body));
  const [head] = await once(stream, 'response');
  if (head[':status'] >= 300) throw new Error(`${method} ${path}: ${await text(stream)}`);
  return stream;
}

async function addDevices(session, ports) {
  const device = ports.map((port, index) => ({
    name: `d${index}`,
    snmp: { host: '127.0.0.1', port, community: COMMUNITY },
  }));
  await text(await request(session, 'PUT', '/restconf/data/yangway:devices', { 'yangway:devices': { device } }));
  for (let tries = 0; tries < 120; tries++) {
    const state = await text(await request(session, 'GET', '/restconf/data/yangway:devices'));
    if (state.split('"connected"').length > devices) return;
    await sleep(500);
  }
  throw new Error('Not all devices connected within a minute.');
}

/** Gives a list that grows by each event of the device's subscription. */
async function follow(session, index) {
  const input = {
    'ietf-yang-push:datastore': 'ietf-datastores:operational',
    'ietf-yang-push:datastore-xpath-filter': values.filter,
    'ietf-yang-push:periodic': { period: periodMs / 10, ...(values.together && { 'anchor-time': ANCHOR }) },
  };
  const operation = `/devices/d${index}/restconf/operations/${SN}:establish-subscription`;
  const reply = JSON.parse(await text(await request(session, 'POST', operation, { [`${SN}:input`]: input })));
  const { pathname } = new URL(reply[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri']);
  const events = [];
  const lines = createInterface(await request(session, 'GET', pathname)).on('error', () => {});
  lines.on('line', (line) => {
    if (!line.startsWith('data:')) return;
    const hasAll = line.split(/"(?:name|ifIndex)":/).length === interfaces + 1;
    const isWhole = hasAll && !line.includes('incomplete-update');
    const kind = isWhole ? undefined : (/"reason":"([^"]*)/.exec(line) ?? /"eventTime":"[^"]*","([^"]*)/.exec(line))[1];
    const delayMs = Date.now() - Date.parse(/"eventTime":"([^"]*)/.exec(line)[1]);
    events.push({ at: performance.now(), delayMs, bytes: line.length, isWhole, kind });
  });
  return events;
}

async function usageOf(child) {
  child.send('usage');
  const [{ user, system, rss }] = await once(child, 'message');
  return { cpuMs: (user + system) / 1000, rss };
}

function spreadOf(times) {
  const sorted = times.toSorted((one, other) => one - other);
  const at = (share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return `${at(0.5)} ms (median), ${at(0.99)} ms (99%), ${at(1)} ms (worst)`;
}

function report(streams, from, to, [gatewayBefore, agentsBefore], [gateway, agents]) {
  const isMeasured = ({ at }) => at >= from && at < to;
  const updates = streams.flat().filter(isMeasured);
  const errors = streams
    .flatMap((events) =>
      events.slice(1).map(({ at }, index) => ({ at, ms: Math.abs(at - events[index].at - periodMs) })),
    )
    .filter(isMeasured)
    .map(({ ms }) => ms);
  const whole = updates.filter(({ isWhole }) => isWhole).length;
  const share = (cpuMs) => `${Math.round((100 * cpuMs) / (to - from))}% of one core`;
  const cpuMs = gateway.cpuMs - gatewayBefore.cpuMs;
  console.log(`${devices} devices of ${interfaces} interfaces, ${values.filter} every ${values.period} s`);
  console.log(
    `Updates       ${whole} whole and ${updates.length - whole} others, of ${devices * rounds} due; ${updates[0]?.bytes} bytes each`,
  );
  console.log(`Period off by ${spreadOf(errors)}`);
  console.log(`Poll to event ${spreadOf(updates.map(({ delayMs }) => delayMs))}`);
  console.log(
    `Gateway       ${share(cpuMs)}, ${(cpuMs / updates.length).toFixed(1)} ms of CPU an update, ${Math.round(gateway.rss / 2 ** 20)} MiB`,
  );
  console.log(`Devices       ${share(agents.cpuMs - agentsBefore.cpuMs)}`);
  const kinds = new Set(updates.flatMap(({ kind }) => kind ?? []));
  if (kinds.size > 0) console.log(`Others        ${[...kinds].join(', ')}`);
  console.log(
    `Machine       ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`,
  );
}

const cwd = mkdtempSync(join(tmpdir(), 'yangway-bench-'));
const agents = fork(pathOf('snmp-agents.mjs'), [devices, interfaces, COMMUNITY].map(String));
const sessions = [];
let gateway;
try {
  const [ports] = await once(agents, 'message');
  gateway = await startGateway(cwd);
  while (sessions.length * STREAMS_PER_CONNECTION < devices) {
    // Wide windows, as curl and browsers have.
    const session = connect(gateway.url, { ca: gateway.ca, settings: { initialWindowSize: WINDOW } });
    sessions.push(session.on('error', () => {}));
    await once(session, 'connect');
    session.setLocalWindowSize(WINDOW);
  }
  await addDevices(sessions[0], ports);

  // The subscriptions start evenly over one period, and a second period warms the gateway up. With --together they
  // share an anchor-time, so that all the polls fall due at once.
  const startedAt = performance.now();
  const following = [];
  for (let index = 0; index < devices; index++) {
    await sleep(Math.max(0, startedAt + (index * periodMs) / devices - performance.now()));
    following.push(follow(sessions[index % sessions.length], index));
  }
  const streams = await Promise.all(following);
  await sleep(periodMs);
  if (values.together) await sleep(periodMs - ((Date.now() - Date.parse(ANCHOR)) % periodMs));

  const usage = () => Promise.all([gateway.child, agents].map(usageOf));
  const before = await usage();
  const from = performance.now();
  await sleep(rounds * periodMs);
  report(streams, from, from + rounds * periodMs, before, await usage());
} finally {
  for (const session of sessions) session.destroy();
  if (gateway?.child.kill()) await once(gateway.child, 'exit');
  agents.kill();
  rmSync(cwd, { recursive: true });
}
