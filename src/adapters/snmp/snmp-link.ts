import type { DeviceLink, DeviceSession, LinkContext } from '../device/device-session.js';
import { loadMibMappingInTurns } from './mapping/load-mib-mapping.js';
import { reachAgent } from './reach-agent.js';
import { SnmpSession } from './snmp-session.js';
import type { SnmpSettings } from './snmp-settings.js';

export function snmpLink(settings: SnmpSettings, context: LinkContext): DeviceLink {
  return {
    async connect(signal): Promise<DeviceSession> {
      // A fault in a MIB shows even while the device is down.
      const mapping = await loadMibMappingInTurns(settings.mibs, settings.mibFolders, context.compile, signal);
      return new SnmpSession(await reachAgent(settings, context, signal), mapping, context);
    },
  };
}
