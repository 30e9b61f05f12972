import type { Oid, SnmpValue } from '../../../adapters/snmp/mib-mapping.js';
import { TAG } from '../../../adapters/snmp/wire/tags.js';

/** Bytes are plain arrays, since for elements this short those are far quicker to make than buffers. */
export type Bytes = readonly number[];

export function encodeElement(tag: number, ...parts: readonly Bytes[]): Bytes {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const header = length < 0x80 ? [tag, length] : [tag, 0x82, length >> 8, length & 0xff];
  for (const part of parts) for (const byte of part) header.push(byte);
  return header;
}

export function encodeInteger(value: number | bigint, tag: number = TAG.integer): Bytes {
  const bytes: number[] = [];
  let rest = value;
  for (; typeof rest === 'bigint' && rest > Number.MAX_SAFE_INTEGER; rest >>= 8n) bytes.push(Number(rest & 0xffn));
  for (rest = Number(rest); rest < -0x80 || rest >= 0x80; rest = Math.floor(rest / 0x100)) bytes.push(rest & 0xff);
  bytes.push(rest & 0xff, bytes.length + 1, tag);
  return bytes.reverse();
}

export function encodeOid(oid: Oid): Bytes {
  const [first = 0, second = 0, ...rest] = oid.split('.').map(Number);
  const arcs = [first * 40 + second, ...rest].map((arc) => {
    const bytes = [arc & 0x7f];
    for (let high = arc >>> 7; high > 0; high >>>= 7) bytes.unshift(0x80 | (high & 0x7f));
    return bytes;
  });
  return encodeElement(TAG.oid, ...arcs);
}

export function encodeValue({ type, value }: SnmpValue): Bytes {
  if (typeof value === 'string') return encodeOid(value);
  return typeof value === 'object' ? encodeElement(TAG[type], [...value]) : encodeInteger(value, TAG[type]);
}
