import { timingSafeEqual } from 'node:crypto';
import type { Sender } from '../sender.js';
import type { CommunityMessage } from './read-message.js';
import type { Verdict } from './verdict.js';
import { communityReply, responsePdu } from './write-reply.js';

/** Either community will do, in either version: many agents that answer v2c send their traps as v1. */
export function admitByCommunity({ community, pdu }: CommunityMessage, candidates: readonly Sender[]): Verdict {
  const isSame = (text: string | undefined): boolean =>
    text !== undefined && Buffer.byteLength(text) === community.length && timingSafeEqual(Buffer.from(text), community);
  const senders = candidates.filter(({ snmp }) => {
    const security = snmp?.security;
    if (security === undefined || security.version === 'v3') return false;
    return isSame(security.community) || isSame(security.writeCommunity);
  });
  if (senders.length === 0) return { reason: 'wrong-credentials' };
  return { senders, pdu, response: pdu.inform && communityReply(community, responsePdu(pdu.inform)) };
}
