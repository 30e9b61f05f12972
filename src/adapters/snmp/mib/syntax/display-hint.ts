/** One octet-format specification of RFC 2579 §3.1. */
export interface OctetFormat {
  readonly isRepeated: boolean;
  readonly length: number;
  /** `x`, `d`, `o`, `a` or `t` */
  readonly format: string;
  /** These two may be empty. */
  readonly separator: string;
  readonly terminator: string;
}

const SPECIFICATION = /(\*?)(\d{1,5})([xdoat])([^\d*]?)([^\d*]?)/gy;
const LONGEST_HINT = 255;
const LONGEST_NUMBER = 64;

/** Undefined for a hint that is not one for an OCTET STRING, or could never use up a value. */
export function parseDisplayHint(hint: string): OctetFormat[] | undefined {
  if (hint.length > LONGEST_HINT || !/^[ -~]*$/.test(hint)) return undefined;
  const matches = [...hint.matchAll(SPECIFICATION)];
  if (matches.map(([whole]) => whole).join('') !== hint) return undefined;
  const formats = matches.map(([, star, length, format = '', separator = '', terminator = '']) => {
    return { isRepeated: star === '*', length: Number(length), format, separator, terminator };
  });
  const isSound = formats.every(({ isRepeated, length, format, terminator }) => {
    return (isRepeated ? length > 0 : terminator === '') && (isTextFormat(format) || length <= LONGEST_NUMBER);
  });
  return isSound && (formats.at(-1)?.length ?? 0) > 0 ? formats : undefined;
}

export function isTextFormat(format: string): boolean {
  return format === 'a' || format === 't';
}
