import type { Binding, Oid, SnmpValue } from '../../adapters/snmp/mib-mapping.js';
import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';

const MOST_BINDINGS = 512;
/** RFC 2578 §3.5 */
const MOST_ARCS = 128;
const LONGEST_NUMBER = 9;

/** The contents of a VarBindList (RFC 3416 §3). A binding without a usable value is left out. It throws if malformed. */
export function readBindings(list: Buffer): Binding[] {
  const reader = new BerReader(list);
  const bindings: Binding[] = [];
  for (let count = 0; reader.tag !== undefined; count += 1) {
    if (count === MOST_BINDINGS) throw new RangeError('There are too many bindings.');
    const pair = new BerReader(reader.read(TAG.sequence));
    const oid = readOid(pair.read(TAG.oid));
    const value = readValue(pair.tag, pair.read());
    if (value !== undefined) bindings.push({ oid, value });
  }
  return bindings;
}

/** X.690 §8.19. Some agents send no bytes for 0.0. */
export function readOid(bytes: Buffer): Oid {
  const arcs: number[] = [];
  let arc = 0;
  for (const byte of bytes) {
    arc = arc * 0x80 + (byte & 0x7f);
    if (arc >= 2 ** 32 || arcs.length + 1 >= MOST_ARCS) throw new RangeError('An OID is too large.');
    if (byte >= 0x80) continue;
    arcs.push(arc);
    arc = 0;
  }
  if ((bytes.at(-1) ?? 0) >= 0x80) throw new RangeError('An OID is cut short.');
  const [shared = 0, ...rest] = arcs;
  const first = Math.min(2, Math.floor(shared / 40));
  return [first, shared - 40 * first, ...rest].join('.');
}

/** Agents pad it with zeros, and leave out the zero that a high first bit needs. */
export function readUnsigned32(bytes: Buffer): number | undefined {
  const value = readUnsigned(bytes);
  return value !== undefined && value < 2n ** 32n ? Number(value) : undefined;
}

function readUnsigned(bytes: Buffer): bigint | undefined {
  return bytes.length === 0 || bytes.length > LONGEST_NUMBER ? undefined : BigInt(`0x${bytes.toString('hex')}`);
}

function readValue(tag: number | undefined, bytes: Buffer): SnmpValue | undefined {
  if (tag === TAG.octets) return { type: 'octets', value: bytes };
  if (tag === TAG.opaque) return { type: 'opaque', value: bytes };
  if (tag === TAG.oid) return { type: 'oid', value: readOid(bytes) };
  if (tag === TAG['ip-address']) return bytes.length === 4 ? { type: 'ip-address', value: bytes } : undefined;
  if (tag === TAG.integer) {
    return bytes.length > 0 && bytes.length <= 5
      ? { type: 'integer', value: bytes.readIntBE(0, bytes.length) }
      : undefined;
  }
  if (tag === TAG.counter64) {
    const value = readUnsigned(bytes);
    return value !== undefined && value < 2n ** 64n ? { type: 'counter64', value } : undefined;
  }
  const type = (['counter32', 'gauge32', 'timeticks'] as const).find((name) => TAG[name] === tag);
  const value = readUnsigned32(bytes);
  return type === undefined || value === undefined ? undefined : { type, value };
}
