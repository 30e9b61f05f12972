import type { Fields } from '../data/build-branch.js';
import { lineageOf } from '../data/cursor/lineage.js';
import { memberName } from '../yang/find-child.js';
import type { Publisher } from './publisher.js';
import { shortestPeriodOf } from './terms/read-datastore-target.js';

const CAPABILITIES = 'ietf-notification-capabilities:subscription-capabilities';
const ALL_CHANGES = 'config-changes state-changes';

/** RFC 9196: what holds for the whole mount. */
export function describeCapabilities(publisher: Publisher): Fields {
  const { mount } = publisher;
  const onChange = mount.adapter.abilities.onChange
    ? { 'on-change-supported': ALL_CHANGES, 'minimum-dampening-period': 0, 'supported-excluded-change-type': ['all'] }
    : { 'on-change-supported': '' };
  const periodic = {
    'periodic-notifications-supported': ALL_CHANGES,
    'minimum-update-period': shortestPeriodOf(publisher),
  };
  return { [CAPABILITIES]: { ...periodic, ...onChange } };
}

/** The exceptions in the operational datastore: state that is worked out at each read reports no changes. */
export function describeNodeCapabilities({ mount }: Publisher): Fields[] {
  if (!mount.adapter.abilities.onChange) return [];
  return mount.addedState.nodes().map(({ schema, isWhole }) => ({
    'node-selector': `/${lineageOf(schema).map(memberName).join('/')}`,
    [CAPABILITIES]: {
      'on-change-supported': isWhole ? '' : 'config-changes',
      'supported-excluded-change-type': ['all'],
    },
  }));
}
