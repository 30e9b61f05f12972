import { identitiesOf } from '../../yang/identities-of.js';
import { formatIntervals } from '../../yang/types/intervals.js';
import type { BitsType, IntegerType, Intervals, ScalarType, StringType } from '../../yang/types/type.js';
import { jsonFormOf } from '../../yang/values/json-form.js';
import type { Describing } from '../describing.js';
import { type Part, referenceTo, unlessEmpty } from '../document-parts.js';
import { translatePattern } from './translate-pattern.js';

const BASE64 = '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$';
const LARGEST_LENGTH = 2n ** 31n - 1n;

/** The JSON form (RFC 7951 §6) of a value that has any of these types. */
export function valueSchema(types: readonly ScalarType[], describing: Describing): Part {
  const distinct = new Map(types.map((type) => sharedSchema(type, describing)).map((it) => [JSON.stringify(it), it]));
  const [first, ...others] = distinct.values();
  return first !== undefined && others.length === 0 ? first : { anyOf: [...distinct.values()] };
}

/** What a typedef makes long, and the identities of a base, are written once. */
function sharedSchema(type: ScalarType, { components, schema }: Describing): Part {
  if (type.kind === 'identityref') {
    const bases = type.bases.map(({ qualifiedName }) => qualifiedName).join(' ');
    return components.share(`identities ${bases}`, `${bases} identity`, () => oneOfTexts(identitiesOf(type, schema)));
  }
  const plain = scalarSchema(type);
  const [typedef] = type.typedefs;
  const isLong = type.kind === 'enumeration' || type.kind === 'bits' || (type.kind === 'string' && type.patterns[0]);
  if (typedef === undefined || !isLong) return plain;
  return components.share(`type ${typedef} ${JSON.stringify(plain)}`, typedef, () => plain);
}

function scalarSchema(type: Exclude<ScalarType, { kind: 'identityref' }>): Part {
  switch (type.kind) {
    case 'integer':
      if (jsonFormOf(type) === 'number') return integerSchema(type);
      return numberInText(type.name, `${signOf(type.range)}[0-9]+`, formatIntervals(type.range));
    case 'decimal64': {
      const digits = `${signOf(type.range)}[0-9]+(?:\\.[0-9]{1,${type.fractionDigits}})?`;
      return numberInText(type.kind, digits, formatIntervals(type.range, type.fractionDigits));
    }
    case 'string':
      return stringSchema(type);
    case 'binary':
      return {
        type: 'string',
        contentEncoding: 'base64',
        pattern: BASE64,
        ...(type.length && lengthsOf(type.length, (bytes) => ((bytes + 2n) / 3n) * 4n)),
      };
    case 'boolean':
      return { type: 'boolean' };
    case 'empty':
      return referenceTo('schemas', 'Empty');
    case 'enumeration':
      return oneOfTexts([...type.enums.keys()]);
    case 'bits':
      return bitsSchema(type);
    case 'instance-identifier':
      return { type: 'string', pattern: '^/', 'x-yang-type': type.kind };
  }
}

function integerSchema({ name, range: { parts } }: IntegerType): Part {
  const gaps = gapsIn(parts).map(([minimum, maximum]) => ({ minimum, maximum }));
  return {
    type: 'integer',
    format: name === 'uint32' ? 'int64' : 'int32',
    minimum: Number(parts[0]?.min),
    maximum: Number(parts.at(-1)?.max),
    not: gaps.length === 0 ? undefined : { anyOf: gaps },
  };
}

/** It has no `format`, from which generators would make a number again. */
function numberInText(name: string, digits: string, range: string): Part {
  return { type: 'string', pattern: `^${digits}$`, 'x-yang-type': name, 'x-yang-range': range };
}

function signOf({ parts }: Intervals): string {
  return parts.some(({ min }) => min < 0n) ? '[+-]?' : '\\+?';
}

function stringSchema({ length, patterns }: StringType): Part {
  const required: string[] = [];
  const ruledOut: Part[] = gapsIn(length?.parts ?? []).map(([minLength, maxLength]) => ({ minLength, maxLength }));
  for (const { text, inverted } of patterns) {
    const pattern = translatePattern(text);
    if (pattern === undefined) continue;
    if (inverted) ruledOut.push({ pattern });
    else required.push(pattern);
  }
  // A schema has one pattern, and generators would take an `allOf` of more for a composed type.
  const last = required.pop();
  return {
    type: 'string',
    ...(length && lengthsOf(length, (characters) => characters)),
    pattern: last && `^${required.map((pattern) => `(?=${pattern.slice(1)})`).join('')}${last.slice(1)}`,
    not: unlessEmpty(ruledOut) && { anyOf: ruledOut },
  };
}

function lengthsOf({ parts }: Intervals, inCharacters: (length: bigint) => bigint): Part {
  const least = inCharacters(parts[0]?.min ?? 0n);
  const most = inCharacters(parts.at(-1)?.max ?? 0n);
  return {
    minLength: least === 0n ? undefined : Number(least),
    maxLength: most > LARGEST_LENGTH ? undefined : Number(most),
  };
}

function gapsIn(parts: Intervals['parts']): [from: number, to: number][] {
  return parts.flatMap(({ min }, index) => {
    const before = parts[index - 1];
    return before === undefined || before.max + 1n === min ? [] : [[Number(before.max + 1n), Number(min - 1n)]];
  });
}

function bitsSchema({ bits }: BitsType): Part {
  const name = `(?:${[...bits.keys()].map((bit) => bit.replaceAll('.', '\\.')).join('|')})`;
  return { type: 'string', pattern: `^(?:${name}(?: ${name})*)?$`, 'x-yang-type': 'bits' };
}

/** An `enum` may not be empty. */
function oneOfTexts(texts: readonly string[]): Part {
  return texts.length === 0 ? { type: 'string', not: {} } : { type: 'string', enum: texts };
}
