import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';
import { type NotificationPdu, readPdu } from './read-pdu.js';

export const USM = 3;
/** msgFlags (RFC 3412 §6.4) */
export const LEVEL = { noAuthNoPriv: 0, authNoPriv: 1, authPriv: 3 } as const;
const REPORTABLE = 4;
const LONGEST_NAME = 32;

/** RFC 1157 §4 and RFC 1901 §3 */
export interface CommunityMessage {
  readonly version: 0 | 1;
  readonly community: Buffer;
  readonly pdu: NotificationPdu;
}

export interface EngineState {
  readonly id: Buffer;
  readonly boots: number;
  /** Seconds since the last boot */
  readonly time: number;
}

/** RFC 3412 §6 and RFC 3414 §2.4. Its buffers are parts of `whole`. */
export interface UserMessage {
  readonly version: 3;
  readonly whole: Buffer;
  readonly id: number;
  readonly mostBytes: number;
  readonly level: number;
  readonly isReportable: boolean;
  readonly engine: EngineState;
  readonly user: Buffer;
  readonly digest: Buffer;
  readonly salt: Buffer;
  /** The contents of the ScopedPDU, or all of it encrypted. */
  readonly data: Buffer;
}

/** It throws a `RangeError` for a datagram that is malformed. */
export function readMessage(datagram: Buffer): CommunityMessage | UserMessage {
  const outer = new BerReader(datagram).read(TAG.sequence);
  const reader = new BerReader(outer);
  const version = reader.readInteger();
  if (version === 0 || version === 1) {
    return { version, community: reader.read(TAG.octets), pdu: readPdu(reader, version === 0) };
  }
  if (version !== 3) throw new RangeError('The version is unknown.');
  const header = new BerReader(reader.read(TAG.sequence));
  const id = header.readInteger();
  const mostBytes = header.readInteger();
  const flags = header.read(TAG.octets).readUInt8();
  const level = flags & LEVEL.authPriv;
  if (header.readInteger() !== USM || level === 2) throw new RangeError('The security model or level is unknown.');
  const usm = new BerReader(reader.read(TAG.octets));
  usm.enter(TAG.sequence);
  const engine = { id: readName(usm), boots: readCount(usm), time: readCount(usm) };
  return {
    version,
    whole: datagram.subarray(0, outer.byteOffset - datagram.byteOffset + outer.length),
    id,
    mostBytes,
    level,
    isReportable: (flags & REPORTABLE) !== 0,
    engine,
    user: readName(usm),
    digest: usm.read(TAG.octets),
    salt: usm.read(TAG.octets),
    data: reader.read(level === LEVEL.authPriv ? TAG.octets : TAG.sequence),
  };
}

function readName(reader: BerReader): Buffer {
  const name = reader.read(TAG.octets);
  if (name.length > LONGEST_NAME) throw new RangeError('An engine ID or a user name is too long.');
  return name;
}

function readCount(reader: BerReader): number {
  const count = reader.readInteger();
  if (count < 0 || count >= 2 ** 32) throw new RangeError("An engine's boots or time is out of range.");
  return count;
}
