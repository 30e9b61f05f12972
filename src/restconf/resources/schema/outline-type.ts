import type { TypeOutline } from '../../../outline/node-outline.js';
import { identitiesOf } from '../../../yang/identities-of.js';
import type { Schema } from '../../../yang/schema.js';
import type { Intervals, ScalarType } from '../../../yang/types/type.js';
import { jsonFormOf } from '../../../yang/values/json-form.js';

export function outlineType(type: ScalarType, schema: Schema): TypeOutline {
  return {
    name: type.kind === 'integer' ? type.name : type.kind,
    form: jsonFormOf(type),
    typedefs: type.typedefs.length > 0 ? type.typedefs : undefined,
    ...restrictionsOf(type, schema),
  };
}

function restrictionsOf(type: ScalarType, schema: Schema): Partial<TypeOutline> {
  switch (type.kind) {
    case 'integer':
      return { range: formatIntervals(type.range) };
    case 'decimal64':
      return { range: formatIntervals(type.range, type.fractionDigits) };
    case 'binary':
      return { length: type.length && formatIntervals(type.length) };
    case 'string': {
      const patterns = type.patterns.filter(({ inverted }) => !inverted).map(({ text }) => text);
      const length = type.length && formatIntervals(type.length);
      return { length, patterns: patterns.length > 0 ? patterns : undefined };
    }
    case 'enumeration':
      return { values: [...type.enums.keys()] };
    case 'bits':
      return { values: [...type.bits.keys()] };
    case 'identityref':
      return { values: identitiesOf(type, schema).sort() };
    default:
      return {};
  }
}

function formatIntervals({ parts }: Intervals, fractionDigits = 0): string {
  const format = (bound: bigint): string => formatScaled(bound, fractionDigits);
  return parts.map(({ min, max }) => (min === max ? format(min) : `${format(min)}..${format(max)}`)).join(' | ');
}

function formatScaled(number: bigint, fractionDigits: number): string {
  if (fractionDigits === 0) return String(number);
  const digits = String(number < 0n ? -number : number).padStart(fractionDigits + 1, '0');
  return `${number < 0n ? '-' : ''}${digits.slice(0, -fractionDigits)}.${digits.slice(-fractionDigits)}`;
}
