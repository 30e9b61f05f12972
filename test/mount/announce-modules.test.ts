import { expect, it } from 'vitest';
import { loadGatewaySchema } from '../../src/gateway/load-gateway-schema.js';
import { jsonOf } from '../support/data.js';
import { LAB } from '../support/lab.js';
import { sourceOf } from '../support/schema.js';
import { namesIn, openStreams, replay, withDevice } from './streams/harness.js';

const moduleOf = (name, body = '') => `module ${name} { namespace "urn:${name}"; prefix p; ${body} }`;
const schemaOf = (features, ...texts) => loadGatewaySchema({ features }, [LAB, ...texts].map(sourceOf));
const NAMES = ['netconf-capability-change', 'yang-library-update', 'yang-library-change'];

it('tells once how the modules and features differ from those of the last start', async () => {
  const kept = moduleOf('kept', 'revision 2030-01-01; feature b; feature a;');
  const first = await openStreams([], { schema: schemaOf({ kept: ['b'] }, kept, moduleOf('old')) });
  const { end } = first.stream().log;
  const site = await (await first.restart({ schema: schemaOf({}, kept, moduleOf('new')) })).restart();
  const id = (await site.get('/restconf/data/ietf-yang-library:yang-library/content-id')).json[
    'ietf-yang-library:content-id'
  ];
  expect((await replay(site.stream(), end)).map(({ event }) => jsonOf(event.root))).toEqual([
    {
      'ietf-netconf-notifications:netconf-capability-change': {
        'changed-by': { server: [null] },
        'added-capability': ['urn:new?module=new'],
        'deleted-capability': ['urn:old?module=old'],
        'modified-capability': [
          `urn:ietf:params:netconf:capability:yang-library:1.1?revision=2019-01-04&content-id=${id}`,
          'urn:kept?module=kept&revision=2030-01-01&features=a,b',
        ],
      },
    },
    { 'ietf-yang-library:yang-library-update': { 'content-id': id } },
    { 'ietf-yang-library:yang-library-change': { 'module-set-id': id } },
  ]);
});

it("tells of a device's modules on the device's stream alone", async () => {
  const site = await (await openStreams([], withDevice())).restart(withDevice(LAB.replace('68..', '69..')));
  expect(await namesIn(site.sites.devices.get('edge').mount.streams.get('NETCONF'))).toEqual(NAMES);
  expect(await namesIn(site.stream())).toEqual(['netconf-config-change']);
});
