import type { DeviceLink, DeviceSession } from '../../adapters/device/device-session.js';
import type { CallHome } from '../../adapters/netconf/call-home.js';
import { RestconfError } from '../../errors.js';
import type { LinkMaker } from './device-context.js';

export function protocolLinks(mibFolders: readonly string[], callHome?: CallHome): LinkMaker {
  return (settings, hostKey, context) => {
    if (settings.protocol === 'snmp') {
      return lazily(async () => {
        const { snmpLink } = await import('../../adapters/snmp/snmp-link.js');
        return snmpLink({ ...settings, mibFolders }, context);
      });
    }
    if (settings.callsHome && callHome === undefined) {
      throw new RestconfError('invalid-value', 'It is to call home, but the gateway was started without --call-home.');
    }
    return lazily(async () => {
      const { netconfLink } = await import('../../adapters/netconf/netconf-link.js');
      return netconfLink({ ...settings, hostKey }, context, callHome);
    });
  };
}

/** A gateway does not load the code of a protocol that none of its devices speaks. */
function lazily(make: () => Promise<DeviceLink>): DeviceLink {
  let link: DeviceLink | undefined;
  return {
    async connect(signal): Promise<DeviceSession> {
      link ??= await make();
      return link.connect(signal);
    },
  };
}
