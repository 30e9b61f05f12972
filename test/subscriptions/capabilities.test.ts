import { expect, it } from 'vitest';
import { openSite } from '../support/site.js';
import { establish, onChange, periodic, SN, YP } from './harness.js';

const CAPABILITIES = 'ietf-notification-capabilities:subscription-capabilities';
const capabilitiesOf = async (site) =>
  Object.values((await site.get('/restconf/data/ietf-system-capabilities:system-capabilities')).json)[0];

it('the shortest period that is stated is the shortest that is taken', async () => {
  const site = await openSite({ limits: { shortestPeriodMs: 255 } });
  const period = (await capabilitiesOf(site))[CAPABILITIES]['minimum-update-period'];
  await establish(site, periodic('/lab:lab', { period }));
  expect((await site.rpc(`${SN}:establish-subscription`, periodic('/lab:lab', { period: period - 1 }))).status).toBe(
    400,
  );
});

it('the nodes that are said to report no changes are those for which on-change is refused', async () => {
  const site = await openSite({ program: { state: { '/lab:lab/port/status': () => 'up' } } });
  const [{ 'per-node-capabilities': nodes }] = (await capabilitiesOf(site))['datastore-capabilities'];
  const silent = nodes
    .filter((node) => node[CAPABILITIES]?.['on-change-supported'] === '')
    .map((node) => node['node-selector']);
  const tops = site.schema.root.dataChildren.map(({ module, name }) => `/${module.name}:${name}`);
  const refused = [];
  for (const path of [...tops, '/lab:lab/port/status', '/lab:lab/uptime']) {
    const { error } = await site.rpc(`${SN}:establish-subscription`, onChange(path, {}, 'operational'));
    if (error?.['error-app-tag'] === `${YP}:on-change-unsupported`) refused.push(path);
  }
  expect(silent.sort()).toEqual(refused.sort());
  expect(silent).toContain('/lab:lab/port/status');
});
