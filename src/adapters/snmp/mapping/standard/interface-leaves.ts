import { type LeafNode, leafNode } from '../../../../data/node.js';
import type { LeafSchema, ListSchema, Schema } from '../../../../yang/schema.js';
import type { Oid, SnmpValue } from '../../mib-mapping.js';
import { hexOf, textOf } from '../codecs/format-octets.js';
import { checkedLeaf, type Decode, numberDecoder } from '../codecs/leaf-codec.js';
import { numberOf, octetsOf } from '../codecs/text-codec.js';
import { requireNode } from '../layout.js';

export const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
export const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';

/** A leaf of an interface, with the column that it comes from. */
export interface InterfaceLeaf {
  readonly leaf: LeafSchema;
  readonly column: Oid;
  readonly decode: Decode;
  /** The column to turn to, where the first has no value or one that `isEnough` refuses. */
  readonly fallback?: { readonly column: Oid; readonly decode: Decode } | undefined;
  readonly isEnough?: (value: SnmpValue) => boolean;
}

/** RFC 8343 §4. The second column has 32 bits, for an agent that lacks the first. */
const STATISTICS: readonly (readonly [name: string, column: Oid, narrow?: Oid])[] = [
  ['in-octets', `${IF_X_ENTRY}.6`, `${IF_ENTRY}.10`],
  ['in-unicast-pkts', `${IF_X_ENTRY}.7`, `${IF_ENTRY}.11`],
  ['in-broadcast-pkts', `${IF_X_ENTRY}.9`, `${IF_X_ENTRY}.3`],
  ['in-multicast-pkts', `${IF_X_ENTRY}.8`, `${IF_X_ENTRY}.2`],
  ['in-discards', `${IF_ENTRY}.13`],
  ['in-errors', `${IF_ENTRY}.14`],
  ['in-unknown-protos', `${IF_ENTRY}.15`],
  ['out-octets', `${IF_X_ENTRY}.10`, `${IF_ENTRY}.16`],
  ['out-unicast-pkts', `${IF_X_ENTRY}.11`, `${IF_ENTRY}.17`],
  ['out-broadcast-pkts', `${IF_X_ENTRY}.13`, `${IF_X_ENTRY}.5`],
  ['out-multicast-pkts', `${IF_X_ENTRY}.12`, `${IF_X_ENTRY}.4`],
  ['out-discards', `${IF_ENTRY}.19`],
  ['out-errors', `${IF_ENTRY}.20`],
];
const ADMIN_DOWN = 2;
/** What ifSpeed has for an interface that is faster (RFC 2863). */
const TOO_FAST = 2 ** 32 - 1;

export function interfaceLeaves(schema: Schema, list: ListSchema, types: ReadonlyMap<number, string>): InterfaceLeaf[] {
  const module = list.module.name;
  const statistics = requireNode('container', list, module, 'statistics');
  const from = (name: string, column: Oid, format?: (value: SnmpValue) => string | undefined): InterfaceLeaf => {
    const leaf = requireNode('leaf', list, module, name);
    return { leaf, column, decode: format ? (value) => checkedLeaf(schema, leaf, format(value)) : asNumber(leaf) };
  };
  const octets = (show: (octets: Uint8Array) => string) => (value: SnmpValue) => {
    const found = octetsOf(value);
    return found && show(found);
  };
  const highSpeed = from('speed', `${IF_X_ENTRY}.15`, (value) => {
    const megabits = numberOf(value);
    return megabits === undefined ? undefined : String(BigInt(megabits) * 1_000_000n);
  });
  return [
    from('description', `${IF_X_ENTRY}.18`, octets(textOf)),
    typeLeaf(requireNode('leaf', list, module, 'type'), types),
    from('enabled', `${IF_ENTRY}.7`, (value) => String(numberOf(value) !== ADMIN_DOWN)),
    from('link-up-down-trap-enable', `${IF_X_ENTRY}.14`),
    from('admin-status', `${IF_ENTRY}.7`),
    from('oper-status', `${IF_ENTRY}.8`),
    from('phys-address', `${IF_ENTRY}.6`, octets(hexOf)),
    { ...from('speed', `${IF_ENTRY}.5`), fallback: highSpeed, isEnough: (value) => numberOf(value) !== TOO_FAST },
    ...STATISTICS.map(([name, column, narrow]) => {
      const leaf = requireNode('leaf', statistics, module, name);
      const decode = asNumber(leaf);
      return { leaf, column, decode, fallback: narrow === undefined ? undefined : { column: narrow, decode } };
    }),
  ];
}

export function asNumber(leaf: LeafSchema): Decode {
  const decode = numberDecoder(leaf);
  if (decode === undefined) throw new TypeError(`The leaf ${leaf.name} does not take a number`);
  return decode;
}

/** A type that is newer than IANAifType-MIB is `other`. */
function typeLeaf(leaf: LeafSchema, types: ReadonlyMap<number, string>): InterfaceLeaf {
  const [type] = leaf.valueTypes;
  const decode = (value: SnmpValue): LeafNode | undefined => {
    const name = types.get(Number(numberOf(value))) ?? 'other';
    return type && leafNode(leaf, { text: `iana-if-type:${name}`, type });
  };
  return { leaf, column: `${IF_ENTRY}.3`, decode };
}
