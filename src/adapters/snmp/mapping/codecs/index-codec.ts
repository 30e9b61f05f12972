import type { LeafNode } from '../../../../data/node.js';
import { quote, RestconfError } from '../../../../errors.js';
import type { IndexPart } from '../../mib/model/mib.js';
import type { SnmpValue } from '../../mib-mapping.js';
import type { LeafCodec } from './leaf-codec.js';

/** What follows an object's OID to name one instance, such as `0` or `4.192.0.2.1`. */
export type Instance = string;

export interface Key {
  readonly part: IndexPart;
  readonly codec: LeafCodec;
}

export const SCALAR: Instance = '0';

const MOST_REMEMBERED = 1024;
/** RFC 1212 §4.1.6: the number before a NetworkAddress. */
const INTERNET = 1;

/** RFC 2578 §7.7. An instance and its keys match one to one, so that every entry that is read can be asked for. */
export class IndexCodec {
  readonly keys: readonly Key[];
  readonly #remembered = new Map<Instance, readonly LeafNode[]>();

  /** With no keys, it is that of a scalar. */
  constructor(keys: readonly Key[]) {
    this.keys = keys;
  }

  /** Undefined for an instance that does not fit the index. */
  decode(instance: Instance): readonly LeafNode[] | undefined {
    const known = this.#remembered.get(instance);
    if (known !== undefined) return known;
    const leaves = this.#read(instance);
    if (leaves === undefined || this.find(leaves.map(({ text }) => text)) !== instance) return undefined;
    if (this.#remembered.size >= MOST_REMEMBERED) this.#remembered.clear();
    this.#remembered.set(instance, leaves);
    return leaves;
  }

  /** Throws a `RestconfError` for keys that no instance has. */
  encode(texts: readonly string[]): Instance {
    if (this.keys.length === 0) return SCALAR;
    const parts = this.keys.map(({ part, codec }, position) => {
      const text = texts[position] ?? '';
      const value = codec.encode(text);
      const canonical = codec.decode(value)?.text;
      const numbers = numbersOf(value, part);
      if (canonical === text && numbers.every((number) => number >= 0 && number < 2 ** 32)) return numbers;
      const advice = canonical === undefined || canonical === text ? '' : ` Write it as ${quote(canonical)}.`;
      throw new RestconfError('invalid-value', `${quote(text)} cannot be the index ${part.name} in SNMP.${advice}`);
    });
    return parts.flat().join('.');
  }

  /** As `encode`, but undefined for keys that no instance has. */
  find(texts: readonly string[]): Instance | undefined {
    try {
      return this.encode(texts);
    } catch (error) {
      if (error instanceof RestconfError) return undefined;
      throw error;
    }
  }

  /** What is left over, or is cut down to an octet, shows when the keys are encoded again. */
  #read(instance: Instance): LeafNode[] | undefined {
    const numbers = instance.split('.').map(Number);
    const leaves: LeafNode[] = [];
    for (const { part, codec } of this.keys) {
      const value = takeValue(numbers, part);
      const leaf = value && codec.decode(value);
      if (leaf === undefined) return undefined;
      leaves.push(leaf);
    }
    return leaves;
  }
}

function takeValue(numbers: number[], part: IndexPart): SnmpValue | undefined {
  const { wireType: type, base } = part.object.syntax;
  if (base === 'NetworkAddress') numbers.shift();
  if (type === 'oid' || type === 'octets' || type === 'opaque' || type === 'ip-address') {
    const size = fixedSizeOf(part) ?? (part.isImplied ? numbers.length : numbers.shift());
    const taken = numbers.splice(0, size ?? 0);
    return type === 'oid' ? { type, value: taken.join('.') } : { type, value: Uint8Array.from(taken) };
  }
  const [value] = numbers.splice(0, 1);
  return value !== undefined && Number.isInteger(value) ? { type: 'gauge32', value } : undefined;
}

function numbersOf({ value }: SnmpValue, part: IndexPart): number[] {
  if (typeof value === 'number' || typeof value === 'bigint') return [Number(value)];
  const numbers = typeof value === 'string' ? (value.match(/\d+/g) ?? []).map(Number) : [...value];
  if (part.object.syntax.base === 'NetworkAddress') return [INTERNET, ...numbers];
  return part.isImplied || fixedSizeOf(part) !== undefined ? numbers : [numbers.length, ...numbers];
}

function fixedSizeOf({ object }: IndexPart): number | undefined {
  if (object.syntax.wireType === 'ip-address') return 4;
  const [only, other] = object.syntax.ranges ?? [];
  return only !== undefined && other === undefined && only.min === only.max ? Number(only.min) : undefined;
}
