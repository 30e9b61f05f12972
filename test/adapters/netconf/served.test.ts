import { describe, expect, it } from 'vitest';
import { treeOf } from '../../support/data.js';
import { labSchema } from '../../support/lab.js';
import { startNetconfDevice, USUAL_CAPABILITIES } from '../../support/netconf-device.js';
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
  return { device, site };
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
