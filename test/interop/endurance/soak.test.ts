import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { HTTP_VERSIONS } from '../../support/https-client.js';
import { PASSWORD } from '../../support/program.js';
import { LAB_URL } from '../../support/site.js';
import { COMMUNITY, faultyAgent } from '../../support/snmp-agent.js';
import { basic, openClient } from './open-client.js';
import { serveMetered } from './serve-metered.js';
import { ENDINGS, KINDS, pay } from './visits.js';

const SECONDS = Number(process.env.SOAK_SECONDS ?? 9);
/** After each the visitors are gone, and the gateway is measured. The first warms it up. */
const ROUNDS = Math.max(3, Math.round(SECONDS / 120));
const VISITORS = 16;
const PAUSE_MS = 300;
const WORK_EACH_MS = 100;
/** Compiled code and the bounded caches go on growing for a while. */
const MOST_GROWTH = 3e6;

/** Every kind with every ending on both versions, in an order that mixes them. */
const PLANS = Object.keys(KINDS)
  .flatMap((kind) =>
    Object.keys(ENDINGS).flatMap((ending) => HTTP_VERSIONS.map((version) => ({ kind, ending, version }))),
  )
  .map((_, index, all) => all[(index * 101) % all.length]);

async function startGateway() {
  const limits = { readerWaitMs: 1500, stallTimeoutMs: 5000, historyCommits: 20, devicePollMs: 1000 };
  const gateway = await serveMetered({ heapMegabytes: 128, limits });
  const agent = await faultyAgent();
  const kept = { 1.1: openClient(gateway, '1.1'), 2: gateway.admin };
  onTestFinished(kept[1.1].close);
  await kept[2].succeed('PATCH', '/restconf/data', {
    'ietf-restconf:data': {
      'lab:lab': { site: 'here', port: Array.from({ length: 20 }, (_, n) => ({ name: `p${n}` })) },
      'yangway:users': { user: [{ name: 'ada', password: PASSWORD }] },
      'yangway:streams': { stream: [{ name: 'NETCONF', retention: { 'max-size': '1000000' } }] },
      'yangway:devices': {
        device: [{ name: 'switch', snmp: { host: '127.0.0.1', port: agent.port, community: COMMUNITY } }],
      },
      'ietf-netconf-acm:nacm': {
        groups: { group: [{ name: 'visitors', 'user-name': ['ada'] }] },
        'rule-list': [
          {
            name: 'lab',
            group: ['visitors'],
            rule: [{ name: 'p3', path: "/lab:lab/port[name='p3']", action: 'deny' }],
          },
          {
            name: 'switch',
            group: ['visitors'],
            'yangway:device': ['switch'],
            rule: [{ name: 'all', action: 'permit' }],
          },
        ],
      },
    },
  });
  return { gateway, kept };
}

/** A subscriber who stays throughout, and counts the alarms. */
async function openResident(gateway, version) {
  const client = openClient(gateway, version, { login: basic('ada') });
  onTestFinished(client.close);
  const { body } = await client.open('GET', '/restconf/streams/NETCONF/json');
  const resident = { alarms: 0 };
  let rest = '';
  body.setEncoding('utf8').on('data', (text) => {
    const events = (rest + text).split('\n\n');
    rest = events.pop();
    resident.alarms += events.filter((event) => event.includes('"lab:alarm"')).length;
  });
  return resident;
}

async function work(client, done, signal) {
  while (!signal.aborted) {
    const text = `${done.edits}`.padEnd(500, '.');
    const port = [{ name: `p${done.edits % 20}`, description: text }];
    const event = [1, 2, 3].map((level) => ({ content: { 'lab:alarm': { level, text } } }));
    await Promise.all([
      client.succeed('PATCH', LAB_URL, { 'lab:lab': { port } }),
      client.rpc('yangway:publish', { event }),
      sleep(WORK_EACH_MS),
    ]);
    done.edits += 1;
    done.alarms += event.length;
  }
}

async function runRound({ gateway, kept }, done) {
  const [end, fewestVisits] = [Date.now() + (SECONDS * 1000) / ROUNDS, done.visits + PLANS.length / ROUNDS];
  const over = new AbortController();
  setMaxListeners(Infinity, over.signal);
  const lingering = [];
  async function keepVisiting() {
    while (Date.now() < end || done.visits < fewestVisits) {
      const serial = done.visits++;
      const plan = { ...PLANS[serial % PLANS.length], serial, until: over.signal };
      const [visit] = await Promise.all([pay(gateway, kept, plan), sleep(PAUSE_MS)]);
      lingering.push(visit.lingering);
      if (visit.isLate) done.late += 1;
    }
  }
  const visiting = Promise.all(Array.from({ length: VISITORS }, keepVisiting)).finally(() => over.abort());
  await Promise.all([visiting, work(kept[2], done, over.signal)]);
  await Promise.all(lingering);
  kept[1.1].close();
}

it(
  'holds no more memory or handles after subscribers of every kind have come and gone',
  async () => {
    const setting = await startGateway();
    const { gateway, kept } = setting;
    const residents = await Promise.all(HTTP_VERSIONS.map((version) => openResident(gateway, version)));
    await kept[2].succeed('GET', '/devices/switch/restconf/data/ietf-interfaces:interfaces');
    const atFirst = await gateway.measure();
    const done = { visits: 0, late: 0, edits: 0, alarms: 0 };
    const readings = [];

    for (let round = 1; round <= ROUNDS; round++) {
      await runRound(setting, done);
      const { held, resident, mostResident, timers } = await gateway.measureAtRest(atFirst);
      readings.push(held);
      if (process.env.SOAK_SECONDS)
        console.log(JSON.stringify({ round, ...done, held, resident, mostResident, timers }));
    }

    expect(residents).toEqual(residents.map(() => ({ alarms: done.alarms })));
    expect(done.late).toBeLessThan(done.visits / 4);
    expect(gateway.faults()).toEqual([]);
    expect(Math.max(...readings) - readings[0], String(readings)).toBeLessThan(MOST_GROWTH);
    expect((await gateway.stop()).status).toBe(0);
  },
  (SECONDS + 300) * 1000,
);
