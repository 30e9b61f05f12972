import { isUtf8 } from 'node:buffer';

const BYTE_ORDER_MARK = Buffer.from('\ufeff');
/** In a text of one character for each byte: a run of well-formed UTF-8 (RFC 3629 §4), or one byte that is not. */
const NOT_ASCII =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2})+)|[\x80-\xff]/g;
/** What YANG cannot hold (RFC 7950 §9.4), and what would break or reorder a line on a screen. */
const UNSEEN = /[\p{Cc}\p{Noncharacter_Code_Point}\u2028-\u202e\u2066-\u2069]/gu;

/** UTF-8, in which a stray byte is Latin-1, unless a byte-order mark has promised UTF-8 (RFC 5424 §6.4). */
export function visibleText(bytes: Buffer): string {
  return (isUtf8(bytes) ? bytes.toString() : decodeMixed(bytes)).replace(UNSEEN, escaped);
}

function decodeMixed(bytes: Buffer): string {
  const isMarked = bytes.includes(BYTE_ORDER_MARK);
  return bytes.toString('latin1').replace(NOT_ASCII, (match, utf8: string | undefined) => {
    if (utf8 !== undefined) return Buffer.from(utf8, 'latin1').toString();
    return isMarked ? escaped(match) : match;
  });
}

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code <= 0xff ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`;
}
