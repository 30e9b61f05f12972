import { createSocket } from 'node:dgram';
import { expect, it, onTestFinished } from 'vitest';
import { startIngest } from '../../src/gateway/start-ingest.js';
import { jsonOf } from '../support/data.js';
import { recordingLogger } from '../support/recording-logger.js';
import { NETCONF, openFleet } from './devices/harness.js';

const LISTENERS = '/restconf/data/yangway:listeners';

async function openWith(settings) {
  const site = await openFleet();
  const { sites, storage, clock } = site;
  const stops = [];
  const onStarted = (stop) => stops.push(stop);
  onTestFinished(() => Promise.all(stops.map((stop) => stop())));
  await startIngest(settings, { sites, keyValue: storage.keyValue, clock, ...recordingLogger(), onStarted });
  return { site, stops };
}

it('starts nothing that was not asked for', async () => {
  expect((await openWith({})).stops).toEqual([]);
  const { site } = await openWith({ syslog: '127.0.0.1:0' });
  expect(Object.keys((await site.get(LISTENERS)).json['yangway:listeners'])).toEqual(['syslog']);
});

it("takes a NETCONF device's syslog while it is down, without its password", async () => {
  const { site } = await openWith({ syslog: '127.0.0.1:0' });
  await site.add('r1', { netconf: { ...NETCONF, host: '127.0.0.1' } });
  await site.settled();
  site.fake().drop();
  const [device] = site.sites.fleet.all();
  const heard = new Promise((onEvent) => device.streams.get('syslog').listen({ onEvent, onEnd() {} }));
  const { address } = (await site.get(LISTENERS)).json['yangway:listeners'].syslog;
  const socket = createSocket('udp4');
  socket.send(`<14>password ${NETCONF.password}`, Number(address.split(':')[1]), '127.0.0.1', () => socket.close());
  expect(jsonOf((await heard).root)).toMatchObject({ 'yangway-syslog:message': { text: 'password ********' } });
});

it('finds a device at its IPv6 address, however that was spelt', async () => {
  const { site } = await openWith({});
  await site.add('r1', { netconf: { ...NETCONF, host: '2001:DB8:0:0::01' } });
  expect(site.sites.fleet.atHost('2001:db8::1').map(({ name }) => name)).toEqual(['r1']);
});
