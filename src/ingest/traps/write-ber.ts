import { TAG } from '../../adapters/snmp/wire/tags.js';

/** X.690 §8.1, for contents that fit a datagram. */
export function element(tag: number, ...parts: readonly Uint8Array[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const long = length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Uint8Array.of(tag, ...(length < 0x80 ? [length] : long)), ...parts]);
}

export function sequence(...parts: readonly Uint8Array[]): Buffer {
  return element(TAG.sequence, ...parts);
}

export function octets(bytes: Uint8Array): Buffer {
  return element(TAG.octets, bytes);
}

export function integer(value: number, tag: number = TAG.integer): Buffer {
  let size = 1;
  while (value < -(2 ** (8 * size - 1)) || value >= 2 ** (8 * size - 1)) size += 1;
  const bytes = Buffer.alloc(size);
  bytes.writeIntBE(value, 0, size);
  return element(tag, bytes);
}
