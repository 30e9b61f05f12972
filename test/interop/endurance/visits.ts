import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { onChange, periodic, SN, STREAM, YP } from '../../subscriptions/harness.js';
import { basic, ignore, openClient } from './open-client.js';
import { openRelay } from './open-relay.js';

const DEVICE_ROOT = '/devices/switch/restconf';
/** Longer than the gateway takes to find that a reader of HTTP/2 is gone. */
const VANISHED_MS = 45_000;
const SHORTEST_DEADLINE_MS = 1000;
const fromNow = (ms) => new Date(Date.now() + ms).toISOString();
const alarms = (serial) => `/lab:alarm[level < ${serial + 10}]`;
const ports = (serial) => `/lab:lab/port[name = 'p${serial % 20}' or name = 'none${serial}'] | /lab:lab/site`;
const operational = { [`${YP}:datastore`]: 'ietf-datastores:operational' };

/** Each gets a number that no other visit has, so that a cache which keeps every filter would grow. */
export const KINDS = {
  events: () => ({ input: STREAM }),
  xpath: (serial) => ({ input: { ...STREAM, 'stream-xpath-filter': alarms(serial), encoding: 'encode-xml' } }),
  subtree: () => ({ input: { ...STREAM, 'stream-subtree-filter': { 'lab:alarm': {} }, weighting: 200 } }),
  jsonpath: (serial) => ({
    input: { ...STREAM, 'yangway-subscriptions:stream-jsonpath-filter': `$['lab:alarm'][text,n${serial}]` },
  }),
  replay: () => ({ input: { ...STREAM, 'replay-start-time': fromNow(-2000) } }),
  resumable: () => ({ input: { ...STREAM, 'yangway-subscriptions:resumable': true } }),
  periodic: (serial) => ({ input: periodic(ports(serial), { period: 10 }) }),
  onChange: (serial) => ({ input: onChange(ports(serial), {}) }),
  dampened: () => ({ input: onChange('/lab:lab', { 'dampening-period': 10 }, 'operational') }),
  devicePeriodic: () => ({
    root: DEVICE_ROOT,
    input: { ...periodic('/ietf-interfaces:interfaces', { period: 100 }), ...operational },
  }),
  deviceOnChange: () => ({ root: DEVICE_ROOT, input: onChange('/ietf-interfaces:interfaces', {}, 'operational') }),
  location: (serial) => ({ path: `/restconf/streams/NETCONF/json?filter=${encodeURIComponent(alarms(serial))}` }),
};

/** One subscriber on its way through the gateway. Its steps reject if the gateway does not do its part. */
class Visit {
  constructor(gateway, kept, { version, kind, serial, until }) {
    Object.assign(this, { gateway, version, until, client: kept[version], cleanUps: [] }, KINDS[kind](serial));
  }

  /** From here on it has a connection of its own. */
  async connect(options) {
    const relay = await openRelay(this.gateway);
    const client = openClient(relay, this.version, { login: basic('ada'), ...options });
    this.cleanUps.push(
      () => relay.reset(),
      () => client.close(),
    );
    return Object.assign(this, { relay, client });
  }

  async call(name, input) {
    const path = `${this.root ?? '/restconf'}/operations/${SN}:${name}`;
    return (await this.client.succeed('POST', path, { [`${SN}:input`]: input }))?.[`${SN}:output`];
  }

  async establish(more) {
    if (this.input === undefined) return;
    const output = await this.call('establish-subscription', { ...this.input, ...more });
    this.id = output.id;
    this.path = new URL(output['ietf-restconf-subscribed-notifications:uri']).pathname;
  }

  async open() {
    const reader = await this.client.open('GET', this.path, undefined, { accept: 'text/event-stream' });
    this.cleanUps.push(reader.cancel);
    return { ...reader, closed: new Promise((resolve) => reader.body.on('close', resolve)) };
  }

  /** Resolves once a notification has come. */
  async read(more) {
    await this.establish(more);
    const reader = await this.open();
    expect(reader.status).toBe(200);
    await new Promise((resolve, reject) => {
      reader.body.on('data', (chunk) => chunk.includes('data:') && resolve());
      reader.closed.then(() => reject(new Error('The stream ended with no notification')));
    });
    return reader;
  }

  /** A subscription at a stream's location has no id to end it by. */
  async end(reader, name) {
    if (this.id === undefined) reader.cancel();
    else await this.call(name, { id: this.id });
    await reader.closed;
  }

  /** Keeps its connection for a while after the visit, but not beyond the round. */
  linger(ms) {
    const cleanUps = this.cleanUps.splice(0);
    this.lingering = sleep(ms, undefined, { signal: this.until })
      .catch(ignore)
      .then(() => {
        for (const cleanUp of cleanUps) cleanUp();
      });
  }
}

export const ENDINGS = {
  deleted: async (visit) => visit.end(await visit.read(), 'delete-subscription'),
  killed: async (visit) => visit.end(await visit.read(), 'kill-subscription'),
  cancelled: async (visit) => (await visit.read()).cancel(),
  neverRead: (visit) => visit.establish(),

  async modified(visit) {
    const reader = await visit.read();
    if (visit.input?.stream)
      await visit.call('modify-subscription', { id: visit.id, 'stream-xpath-filter': alarms(visit.id) });
    await visit.end(reader, 'delete-subscription');
  },

  async stopTime(visit) {
    if (visit.input === undefined) visit.path += `&start-time=${fromNow(-1000)}&stop-time=${fromNow(500)}`;
    await visit.establish({ 'stop-time': fromNow(SHORTEST_DEADLINE_MS) });
    const reader = await visit.open();
    reader.body.resume();
    await reader.closed;
  },

  async returned(visit) {
    (await visit.read()).cancel();
    // A 409 if the gateway has yet to see the first reader go.
    const reader = await visit.open();
    expect([200, 409]).toContain(reader.status);
    reader.body.resume();
  },

  async closed(visit) {
    await (await visit.connect()).read();
    visit.client.close();
    visit.linger(200);
  },

  async reset(visit) {
    await (await visit.connect()).read();
  },

  async vanished(visit) {
    await (await visit.connect()).read();
    visit.relay.freeze();
    visit.linger(VANISHED_MS);
  },

  async stalled(visit) {
    await (await visit.connect({ settings: { initialWindowSize: 1024 } })).establish();
    expect((await visit.open()).status).toBe(200);
    visit.linger(VANISHED_MS / 5);
  },

  async loggedOut(visit) {
    const { headers } = await (await visit.connect()).client.send('POST', '/login');
    const login = { cookie: headers['set-cookie'][0].split(';')[0], 'sec-fetch-site': 'same-origin' };
    const reader = await (await visit.connect({ login })).read();
    await visit.client.succeed('POST', '/logout');
    await reader.closed;
  },
};

/** `kept` has a client for each version of HTTP, whose connections outlast the visit. So may `lingering`. */
export async function pay(gateway, kept, plan) {
  const visit = new Visit(gateway, kept, plan);
  const startTime = Date.now();
  try {
    await ENDINGS[plan.ending](visit);
    return { lingering: visit.lingering };
  } catch (cause) {
    // On a busy machine, the stop-time or the wait for a reader can run out before the request arrives.
    if (Date.now() - startTime > SHORTEST_DEADLINE_MS && /has passed|\b404\b/.test(cause.message))
      return { isLate: true };
    throw new Error(`A visit failed: ${plan.kind}, ${plan.ending}, HTTP/${plan.version}`, { cause });
  } finally {
    for (const cleanUp of visit.cleanUps) cleanUp();
  }
}
