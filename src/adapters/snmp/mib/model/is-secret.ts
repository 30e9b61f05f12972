import type { Oid } from '../../mib-mapping.js';
import type { MibObject } from './mib.js';

const SECRETS = [
  // snmpCommunityTable, whose index is often the community too, and snmpTrapCommunity (RFC 3584)
  '1.3.6.1.6.3.18.1.1',
  '1.3.6.1.6.3.18.1.4',
  // eventCommunity of RMON-MIB, and trapDestCommunity of RMON2-MIB
  '1.3.6.1.2.1.16.9.1.1.4',
  '1.3.6.1.2.1.16.19.13.1.2',
  // The four key changes of usmUserTable (RFC 3414)
  '1.3.6.1.6.3.15.1.2.2.1.6',
  '1.3.6.1.6.3.15.1.2.2.1.7',
  '1.3.6.1.6.3.15.1.2.2.1.9',
  '1.3.6.1.6.3.15.1.2.2.1.10',
].map((oid) => `${oid}.`);

export function isSecret(oid: Oid): boolean {
  return SECRETS.some((secret) => `${oid}.`.startsWith(secret));
}

/** snmpTargetParamsSecurityName (RFC 3413), in which Net-SNMP and others keep the community of a trap's target. */
const TARGET_SECURITY_NAME = '1.3.6.1.6.3.12.1.3.1.4';
const COMMUNITY = /community(?!.*(?:descr|list|owner|view))/i;
const OTHER_COMMUNITIES = /bgp|vlan|vpn/i;

/** No MIB says which objects hold a community, but their names do. */
export function holdsCommunity({ module, name, oid, syntax }: MibObject): boolean {
  if (syntax.base !== 'OCTET STRING') return false;
  return oid === TARGET_SECURITY_NAME || (COMMUNITY.test(name) && !OTHER_COMMUNITIES.test(`${module} ${name}`));
}
