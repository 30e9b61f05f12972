import { isTextFormat, type OctetFormat } from '../../mib/syntax/display-hint.js';

const DIGITS = new Map([
  ['x', /^[0-9a-f]+/i],
  ['d', /^[0-9]+/],
  ['o', /^[0-7]+/],
]);
const LONGEST_TEXT = 256 * 1024;
const MOST_REPEATS = 255;

/**
 * The way back from `formatOctets`, or undefined for a text that does not follow the hint. A value may end within a
 * number of several octets: with `isLastShort`, the last number takes only as many as it needs.
 */
export function parseOctets(formats: readonly OctetFormat[], text: string, isLastShort: boolean): Buffer | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const chunks: Buffer[] = [];
  let rest = text;
  const accept = (mark: string): boolean => {
    if (!rest.startsWith(mark)) return false;
    rest = rest.slice(mark.length);
    return true;
  };

  for (let step = 0; rest !== ''; step++) {
    const specification = formats[step] ?? formats.at(-1);
    if (specification === undefined) return undefined;
    const { isRepeated, length, separator, terminator } = specification;
    const lengthBefore = rest.length;
    const fields: Buffer[] = [];
    const isOver = (): boolean => rest === '' || (terminator !== '' && accept(terminator));
    while (fields.length < (isRepeated ? MOST_REPEATS : 1) && !isOver()) {
      const field = length === 0 ? NOTHING : readField(specification, rest, isLastShort);
      if (field === undefined) return undefined;
      fields.push(field.octets);
      rest = rest.slice(field.width);
      if (!accept(separator) && rest !== '' && !(terminator !== '' && rest.startsWith(terminator))) return undefined;
    }
    if (step >= formats.length && rest.length === lengthBefore) return undefined;
    if (isRepeated) chunks.push(Buffer.of(fields.length));
    chunks.push(...fields);
  }
  return Buffer.concat(chunks);
}

interface Field {
  readonly octets: Buffer;
  /** How much of the text it takes. */
  readonly width: number;
}

const NOTHING: Field = { octets: Buffer.alloc(0), width: 0 };

function readField({ format, length }: OctetFormat, text: string, isLastShort: boolean): Field | undefined {
  if (isTextFormat(format)) return readText(text, length);
  const digits = DIGITS.get(format)?.exec(text.slice(0, format === 'x' ? 2 * length : 3 * length))?.[0];
  if (digits === undefined) return undefined;
  const hex = format === 'x' ? digits : BigInt(format === 'o' ? `0o${digits}` : digits).toString(16);
  if (hex.length > 2 * length) return undefined;
  const size = isLastShort && digits.length === text.length ? Math.ceil(hex.length / 2) : length;
  return { octets: Buffer.from(hex.padStart(2 * size, '0'), 'hex'), width: digits.length };
}

function readText(text: string, length: number): Field | undefined {
  const octets = Buffer.from(text.slice(0, length + 1)).subarray(0, length);
  const taken = octets.toString();
  return text.startsWith(taken) ? { octets, width: taken.length } : undefined;
}
