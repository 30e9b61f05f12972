import { BerReader } from './ber-reader.js';
import { TAG } from './tags.js';

/** What can be seen of a message without a key. */
export interface Envelope {
  /** 0 for v1, 1 for v2c and 3 for v3. */
  readonly version: number;
  /** The request-id, or v3's msgID. */
  readonly id: number;
  readonly community: string | undefined;
  /** The two lowest bits of msgFlags (RFC 3412 §6.4), and 0 before v3. */
  readonly protection: number;
  /** Undefined if the PDU is encrypted. */
  readonly pduTag: number | undefined;
}

export const AUTHENTICATED = 1;
export const ENCRYPTED = 2;

/** Throws if the datagram is not a whole message of RFC 1157 §4, RFC 1901 §3 or RFC 3412 §6. */
export function readEnvelope(datagram: Buffer): Envelope {
  const reader = new BerReader(datagram);
  reader.enter(TAG.sequence);
  const version = reader.readInteger();
  if (version !== 3) {
    const community = reader.read(TAG.octets).toString();
    const pduTag = reader.tag;
    reader.enter();
    return { version, id: reader.readInteger(), community, protection: 0, pduTag };
  }
  reader.enter(TAG.sequence);
  const id = reader.readInteger();
  const _maxSize = reader.readInteger();
  const protection = reader.read(TAG.octets).readUInt8() & (AUTHENTICATED | ENCRYPTED);
  if (protection === ENCRYPTED) throw new RangeError('A message has privacy without authentication.');
  const _securityModel = reader.readInteger();
  const _securityParameters = reader.read(TAG.octets);
  if (protection & ENCRYPTED) return { version, id, community: undefined, protection, pduTag: undefined };
  reader.enter(TAG.sequence);
  const _contextEngineId = reader.read(TAG.octets);
  const _contextName = reader.read(TAG.octets);
  return { version, id, community: undefined, protection, pduTag: reader.tag };
}
