/// <reference lib="es2024.string" />

import { crc32 } from 'node:zlib';

/** No UTF-8 text holds this byte. */
const UTF16_MARK = 0xff;
export const CHECKSUM_BYTES = 4;

/**
 * UTF-8, unless the text has a lone surrogate, which UTF-8 cannot hold: then a mark and UTF-16. A CRC-32 follows, since
 * SQLite notices damage to its own structures but not to what they hold.
 */
export function encodeText(text: string): Buffer {
  const [encoding, start] = text.isWellFormed() ? (['utf8', 0] as const) : (['utf16le', 1] as const);
  const end = start + Buffer.byteLength(text, encoding);
  const bytes = Buffer.allocUnsafe(end + CHECKSUM_BYTES);
  if (start > 0) bytes[0] = UTF16_MARK;
  bytes.write(text, start, encoding);
  bytes.writeUInt32BE(crc32(bytes.subarray(0, end)), end);
  return bytes;
}

/** Damage is reported as SQLite reports its own. */
export function decodeText(bytes: Buffer): string {
  const end = bytes.length - CHECKSUM_BYTES;
  if (end < 0 || crc32(bytes.subarray(0, end)) !== bytes.readUInt32BE(end)) {
    throw Object.assign(new Error('A text does not match its checksum'), { code: 'SQLITE_CORRUPT' });
  }
  return bytes[0] === UTF16_MARK ? bytes.toString('utf16le', 1, end) : bytes.toString('utf8', 0, end);
}

/** Big-endian UTF-16, whose bytes sort and share prefixes just as JavaScript's strings do. */
export function encodeKey(key: string): Buffer {
  return Buffer.from(key, 'utf16le').swap16();
}

export function decodeKey(bytes: Buffer): string {
  return Buffer.from(bytes).swap16().toString('utf16le');
}
