import type { Sender, SenderSite } from '../../ingest/sender.js';
import { SYSLOG_STREAM } from '../../ingest/syslog/syslog-event.js';
import type { Device } from './device.js';
import type { DeviceSite } from './device-site.js';

const senders = new WeakMap<Device, Sender>();

/** A device as the listeners for traps and syslog see it. */
export function senderOf(device: Device): Sender {
  const sender = senders.get(device) ?? {
    name: device.name,
    get snmp(): Sender['snmp'] {
      return device.settings?.protocol === 'snmp' ? device.settings : undefined;
    },
    get secrets(): readonly string[] {
      return device.secrets;
    },
    get contact(): object {
      return device.state;
    },
    get site(): SenderSite | undefined {
      return device.site && siteOf(device.site);
    },
  };
  senders.set(device, sender);
  return sender;
}

function siteOf({ adapter, mapping, streamSet }: DeviceSite): SenderSite | undefined {
  const syslog = streamSet.byName.get(SYSLOG_STREAM);
  const prompt = (): void => adapter.hearConfigChange();
  return syslog && { schema: adapter.schema, mapping, netconf: streamSet.netconf, syslog, prompt };
}
