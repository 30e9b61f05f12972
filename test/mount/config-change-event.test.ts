import { expect, it } from 'vitest';
import { RuleRights } from '../../src/access/nacm/rule-rights.js';
import { parseResourcePath } from '../../src/data/resource-path.js';
import { configChangeEvent } from '../../src/mount/config-change-event.js';
import { jsonOf } from '../support/data.js';
import { labSchema as schema } from '../support/lab.js';

const rights = new RuleRights({
  schema,
  rules: [{ module: '*', path: '/lab:lab/site', accesses: ['*'], permits: false }],
  defaults: { read: true },
  user: 'eve',
});

it.each([
  ['site', "/lab:lab/port[name='p1']/description"],
  ['port=p1/mtu', "/lab:lab/port[name='p1']"],
  ['uplink', '/lab:lab'],
])('sums up for a reader only what they may read, where the last of many changes is to %s', (last, target) => {
  const removal = (name) => ({ operation: 'remove', path: parseResourcePath(`/lab:lab/${name}`, schema) });
  const changes = [...Array(1100).fill(removal('port=p1/description')), removal(last)];
  const event = jsonOf(configChangeEvent(schema, changes, undefined, 0).restrict(rights).root);
  expect(event['ietf-netconf-notifications:netconf-config-change'].edit).toEqual([{ target, operation: 'merge' }]);
});
