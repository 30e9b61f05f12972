import { isIPv4 } from 'node:net';
import { quote, RestconfError } from '../../../../errors.js';
import type { Syntax } from '../../mib/model/mib.js';
import { parseDisplayHint } from '../../mib/syntax/display-hint.js';
import type { SnmpValue } from '../../mib-mapping.js';
import { bufferOf, formatOctets, textOf } from './format-octets.js';
import { parseOctets } from './parse-octets.js';

/** Between a value on the wire and its text in YANG, which the YANG type has still to check. */
export interface TextCodec {
  /** Undefined for a value of another kind. */
  format(value: SnmpValue): string | undefined;
  /** Throws a `RestconfError` for what the YANG type allows and the MIB does not. */
  parse(text: string): SnmpValue;
}

const LONGEST_STRING = 65535;
const LARGEST_NUMBER = 2 ** 32 - 1;

/** `names` are those of the enumeration, the bits or the boolean that YANG has for the type. */
export function textCodec(syntax: Syntax, names: ReadonlyMap<string, number> | undefined): TextCodec {
  const type = syntax.wireType;
  switch (type) {
    case 'oid':
      return { format: (value) => (value.type === type ? value.value : undefined), parse: parseOid };
    case 'ip-address':
      return { format: (value) => octetsOf(value, 4)?.join('.'), parse: parseAddress };
    case 'octets':
    case 'opaque':
      return names === undefined ? stringCodec(syntax, type) : bitsCodec(names);
    case 'counter64':
      return { format: (value) => numberOf(value)?.toString(), parse: (text) => ({ type, value: BigInt(text) }) };
    default: {
      const byNumber = names && new Map([...names].map(([name, number]) => [number, name]));
      return {
        format: (value) => (byNumber ? byNumber.get(Number(numberOf(value))) : numberOf(value)?.toString()),
        parse: (text) => ({ type, value: names?.get(text) ?? Number(text) }),
      };
    }
  }
}

/** Agents mix up the kinds of number, such as Gauge32 and Counter32, and the value is good all the same. */
export function numberOf({ value }: SnmpValue): number | bigint | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

export function octetsOf({ value }: SnmpValue, size?: number): Uint8Array | undefined {
  return typeof value === 'object' && value.length === (size ?? value.length) ? value : undefined;
}

function parseOid(text: string): SnmpValue {
  if (text.split('.').every((number) => Number(number) <= LARGEST_NUMBER)) return { type: 'oid', value: text };
  throw invalid(`The numbers of an OID go up to ${LARGEST_NUMBER}.`);
}

function parseAddress(text: string): SnmpValue {
  if (!isIPv4(text)) throw invalid(`${quote(text)} has a zone, which an IpAddress cannot hold.`);
  return { type: 'ip-address', value: Uint8Array.from(text.split('.'), Number) };
}

/** RFC 3417 §8: bit 0 is the highest of the first octet, and bits with no name are passed over. */
function bitsCodec(positions: ReadonlyMap<string, number>): TextCodec {
  const bits = [...positions].sort(([, one], [, other]) => one - other);
  const maskOf = (position: number): number => 0x80 >> (position % 8);
  return {
    format(value): string | undefined {
      const octets = octetsOf(value);
      const set = octets && bits.filter(([, position]) => ((octets[position >> 3] ?? 0) & maskOf(position)) !== 0);
      return set?.map(([name]) => name).join(' ');
    },
    parse(text): SnmpValue {
      const octets = new Uint8Array(((bits.at(-1)?.[1] ?? 0) >> 3) + 1);
      for (const position of text.split(' ').flatMap((name) => positions.get(name) ?? [])) {
        octets[position >> 3] = (octets[position >> 3] ?? 0) | maskOf(position);
      }
      return { type: 'octets', value: octets };
    },
  };
}

function stringCodec({ displayHint, ranges }: Syntax, type: 'octets' | 'opaque'): TextCodec {
  const formats = displayHint === undefined ? undefined : parseDisplayHint(displayHint);
  const isText = /^\d+[at]$/.test(displayHint ?? '');
  const sizes = ranges ?? [{ min: 0, max: LONGEST_STRING }];
  const show = (octets: Uint8Array): string => {
    if (formats === undefined) return bufferOf(octets).toString('base64');
    return isText ? textOf(octets) : formatOctets(formats, octets);
  };
  const readingsOf = (text: string): Buffer[] => {
    if (formats === undefined || isText) return [Buffer.from(text, isText ? 'utf8' : 'base64')];
    return [false, true].map((isLastShort) => parseOctets(formats, text, isLastShort)).filter((it) => it !== undefined);
  };
  return {
    format(value): string | undefined {
      const octets = octetsOf(value);
      return octets && show(octets);
    },
    parse(text): SnmpValue {
      const readings = readingsOf(text);
      const [first] = readings;
      if (first === undefined) throw invalid(`${quote(text)} does not follow the DISPLAY-HINT "${displayHint}".`);
      const fitting = readings.filter(({ length }) => sizes.some(({ min, max }) => min <= length && length <= max));
      const value = fitting.find((octets) => show(octets) === text) ?? fitting[0];
      if (value !== undefined) return { type, value };
      const allowed = sizes.map(({ min, max }) => (min === max ? min : `${min} to ${max}`)).join(' or ');
      throw invalid(`The value takes ${first.length} octets, and the MIB allows ${allowed}.`);
    },
  };
}

function invalid(message: string): RestconfError {
  return new RestconfError('invalid-value', message);
}
