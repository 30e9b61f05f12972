import type { CallHome } from '../../adapters/netconf/call-home.js';
import { netconfLink } from '../../adapters/netconf/netconf-link.js';
import { RestconfError } from '../../errors.js';
import type { LinkMaker } from './device-context.js';

export function protocolLinks(mibFolders: readonly string[], callHome?: CallHome): LinkMaker {
  return (settings, hostKey, context) => {
    if (settings.protocol === 'snmp')
      throw new RestconfError('operation-not-supported', `No SNMP link for ${mibFolders}.`);
    if (settings.callsHome && callHome === undefined) {
      throw new RestconfError('invalid-value', 'It is to call home, but the gateway was started without --call-home.');
    }
    return netconfLink({ ...settings, hostKey }, context, callHome);
  };
}
