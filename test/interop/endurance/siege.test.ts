import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFailed, onTestFinished } from 'vitest';
import { HTTP_VERSIONS } from '../../support/https-client.js';
import { PASSWORD } from '../../support/program.js';
import { LAB_URL } from '../../support/site.js';
import { floodWithConnections, floodWithFrames, floodWithLogins } from './floods.js';
import { basic, openClient } from './open-client.js';
import { sendDenseBodies, sendEndlessBodies, sendPastLimits, subscribePastLimit } from './past-limits.js';
import { serveMetered } from './serve-metered.js';
import { neverRead, sendSlowly } from './slow-clients.js';

const HEAP_MEGABYTES = 256;
const MOST_RESIDENT = 640e6;
/** Shorter waits and smaller counts. Every limit on size is left as this heap makes it. */
const LIMITS = {
  headersTimeoutMs: 5000,
  stallTimeoutMs: 4000,
  bodyTimeoutMs: 5000,
  readerWaitMs: 5000,
  filterSteps: 300_000,
  connections: 200,
  subscriptionsPerUser: 200,
};

async function startGateway() {
  const gateway = await serveMetered({ heapMegabytes: HEAP_MEGABYTES, limits: LIMITS, trustedProxies: ['127.0.0.1'] });
  const port = Array.from({ length: 1000 }, (_, n) => ({ name: `p${n}`, description: 'x'.repeat(2000) }));
  await gateway.admin.succeed('PATCH', '/restconf/data', {
    'ietf-restconf:data': {
      'lab:lab': { port },
      'yangway:users': { user: ['ada', 'eve', 'mallory', 'trudy'].map((name) => ({ name, password: PASSWORD })) },
      'ietf-netconf-acm:nacm': { 'write-default': 'permit' },
    },
  });
  return gateway;
}

/** Edits, reads the edit back and hears of it, over and over. It rejects at the first thing that is not as it should be. */
async function startGoodClient(gateway, version, index) {
  const client = openClient(gateway, version, { login: basic('ada'), maxSockets: 2 });
  onTestFinished(client.close);
  const url = `${LAB_URL}/port=p${index}/mtu`;
  const filter = encodeURIComponent(
    `/ietf-netconf-notifications:netconf-config-change[edit[contains(target, "'p${index}'")]]`,
  );
  const { body } = await client.open('GET', `/restconf/streams/NETCONF/json?filter=${filter}`);
  let heard = '';
  body.on('data', (chunk) => {
    heard += chunk;
  });
  let rounds = 0;
  async function round() {
    rounds += 1;
    await client.succeed('PUT', url, { 'lab:mtu': 100 + rounds });
    expect(await client.succeed('GET', url)).toEqual({ 'lab:mtu': 100 + rounds });
    await expect.poll(() => heard.match(/netconf-config-change/g)?.length, { timeout: 30_000 }).toBe(rounds);
  }
  await round();
  return round;
}

it('refuses all that is past its limits within a small heap, and serves good clients meanwhile', async () => {
  const gateway = await startGateway();
  const goodClients = await Promise.all(
    HTTP_VERSIONS.map((version, index) => startGoodClient(gateway, version, index)),
  );
  const atFirst = await gateway.measure();

  async function withstand(...attacks) {
    let isOver = false;
    async function keepServed(round) {
      while (!isOver) await round().then(() => sleep(100));
    }
    const attacking = Promise.all(attacks.map((attack) => attack(gateway, LIMITS))).finally(() => {
      isOver = true;
    });
    await Promise.all([attacking, ...goodClients.map(keepServed)]).catch((cause) => {
      throw new Error(`It failed under ${attacks.map(({ name }) => name).join(' and ')}`, { cause });
    });
  }
  // If the gateway has ended, this says why.
  onTestFailed(() => console.error(gateway.faults().join('\n')));
  await withstand(sendPastLimits);
  await withstand(sendDenseBodies);
  await withstand(sendEndlessBodies, subscribePastLimit);
  await withstand(sendSlowly, neverRead);
  await withstand(floodWithFrames);
  await withstand(floodWithConnections);
  await gateway.settle(atFirst);
  // Connections are not compared, as Node keeps some of these sessions: see "Limits" in docs/http.md.
  expect((await gateway.measure()).handles).toEqual({ ...atFirst.handles, Connection: expect.any(Number) });
  // This comes last, as the guesses that have a place in the line are checked even after their senders have left.
  await withstand(floodWithLogins);

  const { mostResident } = await gateway.measure();
  expect(mostResident).toBeLessThan(MOST_RESIDENT);
  expect(gateway.faults()).toEqual([]);
  expect((await gateway.stop()).status).toBe(0);
});
