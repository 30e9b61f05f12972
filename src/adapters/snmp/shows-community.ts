import type { Binding } from './mib-mapping.js';
import type { SnmpSettings } from './snmp-settings.js';

/** snmpModules, where an agent keeps its own access rules. Elsewhere "public" is as likely the name of an interface. */
const ADMINISTRATION = '1.3.6.1.6.3.';

/** Some agents name the groups and users of their access rules for the community, in a value or in an index. */
export function showsCommunity({ oid, value }: Binding, security: SnmpSettings['security']): boolean {
  if (security.version === 'v3' || !oid.startsWith(ADMINISTRATION)) return false;
  return [security.community, security.writeCommunity].some((community) => {
    if (!community) return false;
    const octets = Buffer.from(community);
    const index = octets.join('.');
    const isInIndex = `${oid}.`.includes(`.${octets.length}.${index}.`) || oid.endsWith(`.${index}`);
    return isInIndex || (value.type === 'octets' && octets.equals(value.value));
  });
}
