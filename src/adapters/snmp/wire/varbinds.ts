import type { Varbind } from 'net-snmp';
import { RestconfError } from '../../../errors.js';
import type { Binding, Oid, SnmpValue } from '../mib-mapping.js';
import { TAG } from './tags.js';

/** Undefined for a varbind that has no value, or one that SNMP does not allow. */
export function bindingOf(varbind: Varbind): Binding | undefined {
  const value = snmpValueOf(varbind);
  return value && { oid: varbind.oid, value };
}

/** Whether the agent says that there is no such value, as opposed to giving one that cannot be used. */
export function isAbsent({ type }: Varbind): boolean {
  return type === TAG.null || type === TAG.noSuchObject || type === TAG.noSuchInstance || type === TAG.endOfMibView;
}

export function varbindOf({ oid, value }: Binding): Varbind {
  return { oid, type: TAG[value.type], value: rawValueOf(value) };
}

function snmpValueOf({ type, value }: Varbind): SnmpValue | undefined {
  if (typeof value === 'number') {
    if (type === TAG.integer) return { type: 'integer', value };
    if (type === TAG.counter32) return { type: 'counter32', value };
    if (type === TAG.gauge32) return { type: 'gauge32', value };
    if (type === TAG.timeticks) return { type: 'timeticks', value };
  } else if (typeof value === 'string') {
    if (type === TAG.oid) return { type: 'oid', value: mendOid(value) };
    if (type === TAG['ip-address']) return { type: 'ip-address', value: Uint8Array.from(value.split('.'), Number) };
  } else if (Buffer.isBuffer(value)) {
    if (type === TAG.octets) return { type: 'octets', value };
    if (type === TAG.opaque) return { type: 'opaque', value };
    if (type === TAG.counter64) return counter64Of(value);
  }
  return undefined;
}

/** Agents pad it with zeros, and leave out the zero that a high first bit needs, so it is unsigned at any length. */
function counter64Of(bytes: Buffer): SnmpValue | undefined {
  if (bytes.length === 0) return undefined;
  const value = bytes.length <= 6 ? BigInt(bytes.readUIntBE(0, bytes.length)) : BigInt(`0x${bytes.toString('hex')}`);
  return value < 2n ** 64n ? { type: 'counter64', value } : undefined;
}

/**
 * The first two arcs share a number (X.690 §8.19.4), which net-snmp divides by 40 even where the first is 2 and the second
 * is larger than that. An OID of no bytes, which some agents send for 0.0, comes as `0.NaN`.
 */
function mendOid(oid: string): Oid {
  if (oid.startsWith('1.')) return oid;
  const [first = 0, second = 0, ...rest] = oid.split('.').map(Number);
  if (Number.isNaN(second)) return '0.0';
  return first <= 2 ? oid : [2, first * 40 + second - 80, ...rest].join('.');
}

function rawValueOf({ type, value }: SnmpValue): unknown {
  switch (type) {
    case 'counter64': {
      const digits = value.toString(16);
      return Buffer.from(digits.length % 2 === 1 ? `0${digits}` : digits.replace(/^[89a-f]/, '00$&'), 'hex');
    }
    case 'ip-address':
      return value.join('.');
    case 'octets':
    case 'opaque':
      return Buffer.from(value);
    case 'oid':
      return writableOid(value);
    default:
      return value;
  }
}

/** net-snmp writes the number that the first two arcs share as one byte, so one that needs two is given as those. */
function writableOid(oid: Oid): string {
  const [first = 0, second = 0, ...rest] = oid.split('.').map(Number);
  const shared = first * 40 + second;
  if (shared < 0x80) return oid;
  if (shared < 0x4000) return [0, 0x80 | (shared >> 7), shared & 0x7f, ...rest].join('.');
  throw new RestconfError('invalid-value', `The OID ${oid} cannot be sent: its second number may be 16303 at most.`);
}
