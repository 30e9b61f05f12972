import { isUtf8 } from 'node:buffer';
import { decodeWindows1252 } from '../../../../text/decode-text.js';
import { isTextFormat, type OctetFormat } from '../../mib/syntax/display-hint.js';

/** RFC 2579 §3.1. Hexadecimal has two digits for each octet. */
export function formatOctets(formats: readonly OctetFormat[], octets: Uint8Array): string {
  const buffer = bufferOf(octets);
  let text = '';
  let separators = '';
  for (let offset = 0, step = 0; offset < buffer.length; step++) {
    const specification = formats[step] ?? formats.at(-1);
    if (specification === undefined) break;
    const { isRepeated, length, format, separator, terminator } = specification;
    const count = isRepeated ? buffer.readUInt8(offset++) : 1;
    for (let done = 1; done <= count && offset < buffer.length; done++) {
      if (length > 0) {
        text += separators + formatField(format, buffer.subarray(offset, offset + length));
        separators = '';
      }
      offset += length;
      if (done < count || terminator === '') separators += separator;
    }
    separators += terminator;
  }
  return text;
}

function formatField(format: string, field: Buffer): string {
  if (isTextFormat(format)) return textOf(field);
  const hex = field.toString('hex');
  return format === 'x' ? hex : BigInt(`0x${hex}`).toString(format === 'd' ? 10 : 8);
}

/** Agents send UTF-8 or Latin-1 where ASCII is due, and some send the zero that ends a string in C. */
export function textOf(octets: Uint8Array): string {
  const buffer = bufferOf(octets.subarray(0, octets.findLastIndex((octet) => octet !== 0) + 1));
  return isUtf8(buffer) ? buffer.toString('utf8') : decodeWindows1252(buffer);
}

export function hexOf(octets: Uint8Array): string {
  return bufferOf(octets)
    .toString('hex')
    .replace(/..(?!$)/g, '$&:');
}

export function bufferOf(octets: Uint8Array): Buffer {
  return Buffer.isBuffer(octets) ? octets : Buffer.from(octets.buffer, octets.byteOffset, octets.length);
}
