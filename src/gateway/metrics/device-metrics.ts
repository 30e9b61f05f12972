import { parseResourcePath } from '../../data/resource-path.js';
import { canRead } from '../../mount/rights/readable.js';
import type { Rights } from '../../mount/rights/rights.js';
import type { Schema } from '../../yang/schema.js';
import type { Device } from '../devices/device.js';
import { DEVICES } from '../devices/device-entries.js';
import { counter, gauge, labelled, type Metric, type Sample } from './metric.js';

/** A device is named only to a reader who could GET its status. The module bounds the list, and so the label. */
export function deviceMetrics(devices: readonly Device[], rights: Rights, schema: Schema): Metric[] {
  const statuses = { connecting: 0, connected: 0, unreachable: 0 };
  for (const { state } of devices) statuses[state.status] += 1;
  const named = devices.filter(({ name }) =>
    canRead(rights, parseResourcePath(`/${DEVICES}/device=${name}/status`, schema)),
  );
  const each = (figureOf: (device: Device) => number): Sample[] =>
    named.map((device) => ({ labels: { device: device.name }, value: figureOf(device) }));
  return [
    gauge('yangway_devices', 'Configured devices.', labelled('status', statuses)),
    gauge(
      'yangway_device_up',
      '1 while the device is connected.',
      each(({ state }) => (state.status === 'connected' ? 1 : 0)),
    ),
    counter(
      'yangway_device_connection_failures_total',
      'Attempts to connect that failed, and sessions that were lost.',
      each(({ failures }) => failures),
    ),
  ];
}
