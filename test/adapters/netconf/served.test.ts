import { describe, expect, it, vi } from 'vitest';
import { jsonOf, treeOf } from '../../support/data.js';
import { labSchema } from '../../support/lab.js';
import { startNetconfDevice, USUAL_CAPABILITIES } from '../../support/netconf-device.js';
import { rpcError } from '../../support/netconf-device-server.js';
import { openSite } from '../../support/site.js';

const ENTRY = '/restconf/data/yangway:devices/device=r1';
const ROOT = '/devices/r1/restconf';
const LAB = `${ROOT}/data/lab:lab`;

async function serve(...more) {
  const device = await startNetconfDevice({ capabilities: [...USUAL_CAPABILITIES, ...more] });
  const site = await openSite();
  const { host, port, username, password } = device;
  await site.put(ENTRY, { 'yangway:device': [{ name: 'r1', netconf: { host, port, username, password } }] });
  expect((await site.get(ROOT)).status).toBe(200);
  const entry = async () => (await site.get(ENTRY)).json['yangway:device'][0];
  return { device, site, entry };
}

describe('a device with NMDA, whose configuration is not in use', () => {
  it('shows it with the state under /data, and not in the operational datastore', async () => {
    const { device, site } = await serve('yang-library:1.1?content-id=1');
    device.server.state = treeOf(labSchema, { 'lab:lab': { uptime: 7 } });
    device.server.isInUse = false;
    const { headers } = await site.put(LAB, { 'lab:lab': { site: 'here' } });

    const combined = await site.get(LAB);
    expect([combined.json, combined.headers.etag]).toEqual([{ 'lab:lab': { site: 'here', uptime: 7 } }, headers.etag]);
    expect((await site.get(`${LAB}?content=nonconfig`)).json).toEqual({ 'lab:lab': { uptime: 7 } });
    expect((await site.get(`${ROOT}/ds/ietf-datastores:running/lab:lab`)).json).toEqual({
      'lab:lab': { site: 'here' },
    });
    expect((await site.get(`${ROOT}/ds/ietf-datastores:operational/lab:lab`)).json).toEqual({
      'lab:lab': { uptime: 7 },
    });
  });
});

describe('a device with an entry that exists only as state', () => {
  it('takes the ETag of its configuration in If-Match', async () => {
    const { device, site } = await serve();
    device.server.state = treeOf(labSchema, { 'lab:lab': { port: [{ name: 'spare', status: 'down' }] } });
    await site.put(LAB, { 'lab:lab': { site: 'here' } });
    const { etag } = (await site.get(`${LAB}?content=config`)).headers;
    const write = async () => (await site.patch(LAB, { 'lab:lab': { site: 'there' } }, { 'if-match': etag })).status;
    expect([await write(), await write()]).toEqual([204, 412]);
  });
});

describe('a write that has not reached startup', () => {
  it.each([
    ['the copy is refused', 'copy-config', () => rpcError('operation-failed', 'The flash is full'), 201, 'connected'],
    ['the copy is not answered', 'copy-config', ({ cut }) => cut(), 201, 'unreachable'],
    ['the commit is not answered', 'commit', ({ answer, cut }) => void (answer() && cut()), 504, 'unreachable'],
  ])('as %s, has a warning until it is sent again', async (_, step, fault, replyStatus, status) => {
    const { device, site, entry } = await serve('startup:1.0');
    const warnings = async () => String((await entry()).warning);
    const write = async () => (await site.put(LAB, { 'lab:lab': { site: 'here' } })).status;
    device.faults[step] = fault;
    expect(await write()).toBe(replyStatus);
    device.faults = {};
    await vi.waitFor(async () => expect(await entry()).toMatchObject({ status }));
    await site.clock.advance(1000);
    await vi.waitFor(async () => expect(await warnings()).toContain('not copied to startup'), 10_000);

    expect(await write()).toBe(204);
    expect(jsonOf(device.server.startup.root)).toEqual({ 'lab:lab': { site: 'here' } });
    await vi.waitFor(async () => expect(await warnings()).not.toContain('startup'));
  });
});
