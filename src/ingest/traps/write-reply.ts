import type { UserSecurity } from '../../adapters/snmp/snmp-settings.js';
import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';
import { type EngineState, LEVEL, USM, type UserMessage } from './read-message.js';
import type { Inform } from './read-pdu.js';
import { DIGEST_BYTES, digestOf, encrypt } from './usm-keys.js';
import { element, integer, octets, sequence } from './write-ber.js';

export const LONGEST_DATAGRAM = 65_507;
const TOO_BIG = 1;
const NOTHING = Buffer.alloc(0);
/** 1.3.6.1.6.3.15.1.1, and the counters below it (RFC 3414 §5) */
const USM_STATS = [0x2b, 6, 1, 6, 3, 15, 1, 1];
export const USM_FAULTS = { level: 1, time: 2, user: 3, engine: 4, digest: 5, decryption: 6 } as const;

export type UsmFault = keyof typeof USM_FAULTS;

export interface Context {
  readonly engineId: Buffer;
  readonly name: Buffer;
}

/** RFC 3416 §4.2.7 */
export function responsePdu({ requestId, bindingList }: Inform, isTooBig = false): Buffer {
  const bindings = sequence(isTooBig ? NOTHING : bindingList);
  return element(TAG.response, integer(requestId), integer(isTooBig ? TOO_BIG : 0), integer(0), bindings);
}

/** RFC 3412 §7.1, step 3 */
export function reportPdu(request: UserMessage, fault: UsmFault, count: number): Buffer {
  const name = element(TAG.oid, Uint8Array.of(...USM_STATS, USM_FAULTS[fault], 0));
  const binding = sequence(name, integer(count % 2 ** 32, TAG.counter32));
  return element(TAG.report, integer(requestIdOf(request)), integer(0), integer(0), sequence(binding));
}

export function communityReply(community: Buffer, pdu: Buffer): Buffer {
  return sequence(integer(1), octets(community), pdu);
}

/** RFC 3414 §3.1. It has all the protection that `security` has. */
export function userReply(
  request: Pick<UserMessage, 'id' | 'user'>,
  engine: EngineState,
  context: Context,
  pdu: Buffer,
  security?: UserSecurity,
): Buffer {
  const scoped = sequence(octets(context.engineId), octets(context.name), pdu);
  const sealed = security?.privacy && encrypt(scoped, security, engine);
  const auth = security?.auth;
  const salt = octets(sealed?.salt ?? NOTHING);
  const data = sealed === undefined ? scoped : octets(sealed.data);
  const blank = Buffer.alloc(auth === undefined ? 0 : DIGEST_BYTES[auth.protocol]);
  const flags = Uint8Array.of(security === undefined ? LEVEL.noAuthNoPriv : levelOf(security));
  const header = sequence(integer(request.id), integer(LONGEST_DATAGRAM), octets(flags), integer(USM));
  const { id, boots, time } = engine;
  const usm = sequence(octets(id), integer(boots), integer(time), octets(request.user), octets(blank), salt);
  const message = sequence(integer(3), header, octets(usm), data);
  if (auth !== undefined)
    digestOf(message, auth, id).copy(message, message.length - data.length - salt.length - blank.length);
  return message;
}

export function levelOf({ auth, privacy }: UserSecurity): number {
  if (auth === undefined) return LEVEL.noAuthNoPriv;
  return privacy === undefined ? LEVEL.authNoPriv : LEVEL.authPriv;
}

/** 0 where it cannot be read. */
function requestIdOf({ level, data }: UserMessage): number {
  if (level === LEVEL.authPriv) return 0;
  try {
    const reader = new BerReader(data);
    const _context = [reader.read(TAG.octets), reader.read(TAG.octets)];
    reader.enter();
    return reader.readInteger();
  } catch {
    return 0;
  }
}
