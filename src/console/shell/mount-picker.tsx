import type { VNode } from 'preact';
import { itemsOf, textOf } from '../../client/json.js';
import { GATEWAY, useChanges, useMount } from '../gateway/mount.js';
import { useLoad } from '../gateway/use-load.js';
import { hrefOf, type Route } from '../routing/route.js';

/** It offers the devices that the user may list, and the present one. */
export function MountPicker({ view }: Pick<Route, 'view'>): VNode {
  const { device = '' } = useMount();
  const changes = useChanges();
  const { value: names = [] } = useLoad(readNames, '', device === '' ? changes : 0);
  return (
    <select
      aria-label="Server"
      value={device}
      onChange={({ currentTarget }) => location.assign(hrefOf({ view, device: currentTarget.value }))}
    >
      {[...new Set(['', ...names, device])].map((name) => (
        <option key={name} value={name}>
          {name || 'This gateway'}
        </option>
      ))}
    </select>
  );
}

async function readNames(signal: AbortSignal): Promise<string[]> {
  const query = { fields: 'yangway:devices/device/name' };
  const { data } = await GATEWAY.client.get('', { datastore: 'running', query, signal });
  const devices = itemsOf(data, 'ietf-restconf:data', 'yangway:devices', 'device');
  return devices.flatMap((entry) => textOf(entry, 'name') ?? []).sort();
}
