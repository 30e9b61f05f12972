import type { Oid, SnmpValue } from '../../../adapters/snmp/mib-mapping.js';
import { BerReader } from '../../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../../adapters/snmp/wire/tags.js';

export interface Pdu {
  readonly tag: number;
  readonly id: number;
  readonly nonRepeaters: number;
  readonly repetitions: number;
  readonly varbinds: readonly { readonly oid: Oid; readonly value: SnmpValue | undefined }[];
}

export interface Request extends Pdu {
  /** 0 for v1 and 1 for v2c. */
  readonly version: number;
  readonly community: string;
}

/** Throws unless the datagram is a message of v1 or v2c. */
export function decodeRequest(datagram: Buffer): Request {
  const reader = new BerReader(datagram);
  reader.enter(TAG.sequence);
  return { version: reader.readInteger(), community: reader.read(TAG.octets).toString(), ...decodePdu(reader) };
}

export function decodePdu(reader: BerReader): Pdu {
  const tag = reader.tag ?? 0;
  reader.enter();
  const header = {
    tag,
    id: reader.readInteger(),
    nonRepeaters: reader.readInteger(),
    repetitions: reader.readInteger(),
  };
  reader.enter(TAG.sequence);
  const varbinds = [];
  while (reader.tag !== undefined) {
    reader.enter(TAG.sequence);
    varbinds.push({ oid: decodeOid(reader.read(TAG.oid)), value: decodeValue(reader.tag, reader.read()) });
  }
  return { ...header, varbinds };
}

/** Undefined for NULL, and for the types that no simulated object takes. */
function decodeValue(tag: number | undefined, bytes: Buffer): SnmpValue | undefined {
  if (tag === TAG.octets) return { type: 'octets', value: bytes };
  if (tag === TAG['ip-address']) return { type: 'ip-address', value: bytes };
  if (tag === TAG.oid) return { type: 'oid', value: decodeOid(bytes) };
  if (tag === TAG.integer) return { type: 'integer', value: bytes.readIntBE(0, bytes.length) };
  if (tag === TAG.gauge32) return { type: 'gauge32', value: bytes.readUIntBE(0, bytes.length) };
  return undefined;
}

function decodeOid(bytes: Buffer): Oid {
  let oid = '';
  let arc = 0;
  for (const byte of bytes) {
    arc = arc * 0x80 + (byte & 0x7f);
    if (byte >= 0x80) continue;
    if (oid !== '') oid += `.${arc}`;
    else oid = arc < 80 ? `${Math.floor(arc / 40)}.${arc % 40}` : `2.${arc - 80}`;
    arc = 0;
  }
  return oid;
}
