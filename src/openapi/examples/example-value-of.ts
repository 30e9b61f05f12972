import { RestconfError } from '../../errors.js';
import { identitiesOf } from '../../yang/identities-of.js';
import type { Schema, ValueSchema } from '../../yang/schema.js';
import { formatScaled, includes } from '../../yang/types/intervals.js';
import type { Intervals, ScalarType, StringType } from '../../yang/types/type.js';
import { isXPathType } from '../../yang/values/is-xpath-type.js';
import { jsonFormOf } from '../../yang/values/json-form.js';
import { tryParseValue } from '../../yang/values/parse-value.js';
import type { Value } from '../../yang/values/value.js';
import { samplePattern } from './sample-pattern.js';

const LONGEST_EXAMPLE = 256;

/** Tried before anything is made from a pattern. Addresses and names are those that are kept for documentation. */
const FAMILIAR = [
  '192.0.2.1',
  '2001:db8::1',
  '192.0.2.0/24',
  '2001:db8::/32',
  '00:00:5e:00:53:01',
  '2026-01-31T12:00:00Z',
  '2026-01-31',
  '1.3.6.1',
  'https://example.com/',
  'user@example.com',
];

const valuesBySchema = new WeakMap<ValueSchema, Value | undefined>();

/** A value that the leaf's type takes: its default, if it has one. A leafref has the example of its target. */
export function exampleValueOf(node: ValueSchema, schema: Schema): Value | undefined {
  if (!valuesBySchema.has(node)) valuesBySchema.set(node, findValue(node, schema));
  return valuesBySchema.get(node);
}

function findValue(node: ValueSchema, schema: Schema): Value | undefined {
  const target = node.type.kind === 'leafref' ? node.leafrefs[0]?.target : undefined;
  if (target !== undefined) return exampleValueOf(target, schema);
  if (node.defaults[0] !== undefined) return node.defaults[0];
  const context = { schema, prefixes: undefined, defaultModule: node.module.name };
  try {
    for (const type of node.valueTypes) {
      for (const text of candidatesFor(type, schema)) {
        const value = tryParseValue(node.valueTypes, text, jsonFormOf(type), context);
        if (value !== undefined) return value;
      }
    }
  } catch (error) {
    // A pattern has run out of steps.
    if (!(error instanceof RestconfError)) throw error;
  }
  return undefined;
}

function candidatesFor(type: ScalarType, schema: Schema): Iterable<string> {
  switch (type.kind) {
    case 'integer':
      return [String(near(1n, type.range))];
    case 'decimal64':
      return [formatScaled(near(15n * 10n ** BigInt(type.fractionDigits - 1), type.range), type.fractionDigits)];
    case 'string':
      return textsFor(type);
    case 'binary': {
      const length = lengthNear(7n, type.length);
      return length > LONGEST_EXAMPLE ? [] : [Buffer.alloc(length, 'example').toString('base64')];
    }
    case 'boolean':
      return ['true'];
    case 'empty':
      return [''];
    case 'enumeration':
      return type.enums.keys();
    case 'bits':
      return type.bits.keys();
    case 'identityref':
      return identitiesOf(type, schema);
    case 'instance-identifier':
      return schema.root.dataChildren
        .filter(({ kind, config }) => kind === 'container' && config)
        .map(({ module, name }) => `/${module.name}:${name}`);
  }
}

function* textsFor(type: StringType): Iterable<string> {
  const length = lengthNear(7n, type.length);
  if (length > LONGEST_EXAMPLE) return;
  if (isXPathType(type)) yield '/*';
  if (type.typedefs.some((name) => name.endsWith(':domain-name'))) yield 'host.example.com';
  if (type.typedefs.some((name) => name.endsWith(':uri'))) yield 'https://example.com/';
  yield ''.padEnd(length, 'example');
  yield* FAMILIAR;
  for (const { text, inverted } of type.patterns) if (!inverted) yield* samplePattern(text, length);
}

function near(wanted: bigint, intervals: Intervals): bigint {
  if (includes(intervals, wanted)) return wanted;
  return intervals.parts.find(({ min }) => min > wanted)?.min ?? intervals.parts.at(-1)?.max ?? wanted;
}

function lengthNear(wanted: bigint, lengths: Intervals | undefined): number {
  return Number(lengths === undefined ? wanted : near(wanted, lengths));
}
