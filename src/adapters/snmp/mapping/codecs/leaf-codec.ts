import { type LeafNode, leafNode } from '../../../../data/node.js';
import type { LeafSchema, Schema } from '../../../../yang/schema.js';
import type { ScalarType } from '../../../../yang/types/type.js';
import { tryParseValue } from '../../../../yang/values/parse-value.js';
import type { Syntax } from '../../mib/model/mib.js';
import type { SnmpValue } from '../../mib-mapping.js';
import { numberOf, textCodec } from './text-codec.js';

/** Undefined for a value that does not fit the leaf's type. */
export type Decode = (value: SnmpValue) => LeafNode | undefined;

export interface LeafCodec {
  readonly leaf: LeafSchema;
  readonly decode: Decode;
  /** Throws a `RestconfError` for a value that the MIB does not allow. */
  readonly encode: (text: string) => SnmpValue;
}

const TRUTH_VALUES = new Map([
  ['true', 1],
  ['false', 2],
]);

export function leafCodec(schema: Schema, leaf: LeafSchema, syntax: Syntax): LeafCodec {
  const { format, parse } = textCodec(syntax, namesOf(leaf.valueTypes[0]));
  const decode = numberDecoder(leaf) ?? ((value) => checkedLeaf(schema, leaf, format(value)));
  return { leaf, decode, encode: parse };
}

export function checkedLeaf(schema: Schema, leaf: LeafSchema, text: string | undefined): LeafNode | undefined {
  if (text === undefined) return undefined;
  const context = { schema, prefixes: undefined, defaultModule: leaf.module.name };
  const value = tryParseValue(leaf.valueTypes, text, 'text', context);
  return value && leafNode(leaf, value);
}

/** The fast path for most of what is polled, which needs no text to be checked. */
export function numberDecoder(leaf: LeafSchema): Decode | undefined {
  const [type] = leaf.valueTypes;
  if (type === undefined) return undefined;
  if (type.kind === 'integer') {
    const { parts } = type.range;
    // Nodes are immutable, and many counters never leave zero.
    const zero = leafNode(leaf, { text: '0', type });
    return (value) => {
      const number = numberOf(value);
      if (number === undefined) return undefined;
      for (const { min, max } of parts) {
        if (min <= number && number <= max) return number ? leafNode(leaf, { text: String(number), type }) : zero;
      }
      return undefined;
    };
  }
  const names = type.kind === 'bits' ? undefined : namesOf(type);
  const nodes = names && new Map([...names].map(([text, number]) => [number, leafNode(leaf, { text, type })]));
  return nodes && ((value) => nodes.get(Number(numberOf(value))));
}

function namesOf(type: ScalarType | undefined): ReadonlyMap<string, number> | undefined {
  if (type?.kind === 'enumeration') return type.enums;
  if (type?.kind === 'bits') return type.bits;
  return type?.kind === 'boolean' ? TRUTH_VALUES : undefined;
}
