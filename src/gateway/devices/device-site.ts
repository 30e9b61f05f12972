import { MountPolicy } from '../../access/nacm/mount-policy.js';
import { DeviceAdapter } from '../../adapters/device/device-adapter.js';
import type { DeviceSession } from '../../adapters/device/device-session.js';
import type { MibMapping } from '../../adapters/snmp/mib-mapping.js';
import { SYSLOG_STREAMS } from '../../ingest/syslog/syslog-event.js';
import { Mount } from '../../mount/mount.js';
import { SN } from '../../subscriptions/names.js';
import { DeviceHistory } from '../history/device-history.js';
import { serveDeviceHistory } from '../history/serve-device-history.js';
import { type OpenedSite, openSite } from '../open-site.js';
import { openStreams } from '../open-streams.js';
import type { DeviceContext } from './device-context.js';

/** The RESTCONF server of a configured device, for as long as its schema stays the same. */
export interface DeviceSite extends OpenedSite {
  readonly adapter: DeviceAdapter;
  /** For an SNMP device's traps. */
  readonly mapping: MibMapping | undefined;
}

export async function openSessionSite(
  name: string,
  session: DeviceSession & { readonly mapping?: MibMapping },
  context: DeviceContext,
): Promise<DeviceSite> {
  const { clock, accessControl, deviceLimits } = context;
  const logger = context.logger.child({ device: name });
  const history = await DeviceHistory.open(name, context);
  const record = history.record.bind(history);
  const adapter = new DeviceAdapter(session, { name, clock, logger, pollMs: deviceLimits.devicePollMs, record });
  try {
    const streamSet = await openStreams({ adapter, device: name, definitions: () => SYSLOG_STREAMS }, context);
    const mount = new Mount(adapter, new MountPolicy(accessControl, adapter.schema, name), streamSet.byName);
    mount.provide(`${SN}:filters`, () => ({}));
    serveDeviceHistory(mount, history, adapter);
    return { ...openSite(`/devices/${name}/restconf`, mount, context), streamSet, adapter, mapping: session.mapping };
  } catch (error) {
    await adapter.close();
    throw error;
  }
}

/** Its subscribers hear all that is on its streams, and then that it is over. */
export async function closeDeviceSite({ adapter, streamSet, end }: DeviceSite): Promise<void> {
  try {
    await adapter.close();
    await streamSet.close();
  } finally {
    end();
  }
}
