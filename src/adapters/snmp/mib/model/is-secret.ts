import type { Oid } from '../../mib-mapping.js';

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
