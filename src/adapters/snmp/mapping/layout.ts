import { findChild } from '../../../yang/find-child.js';
import type { InstancePath } from '../../../yang/instance-path.js';
import type { BranchSchema, ContainerSchema, DataSchema, ListSchema, Schema } from '../../../yang/schema.js';
import { type Holder, holdersOf } from '../mib/model/holders-of.js';
import { type IndexPart, isReadable, keyFor, type Mib, type MibObject } from '../mib/model/mib.js';
import type { Oid } from '../mib-mapping.js';
import { IndexCodec } from './codecs/index-codec.js';
import { type LeafCodec, leafCodec } from './codecs/leaf-codec.js';

/** A table's list, or a container of scalars, with the objects behind its leaves. */
export interface Section {
  readonly branch: ContainerSchema | ListSchema;
  /** To `branch`, without a key. */
  readonly path: InstancePath;
  readonly index: IndexCodec;
  /** All but the keys, in schema order. Scalars count as columns. */
  readonly columns: readonly Column[];
  /** The column that shows whether a row exists. */
  readonly witness: Oid | undefined;
  readonly rowStatus: Column | undefined;
}

export interface Column extends LeafCodec {
  readonly object: MibObject;
}

export function layOut(schema: Schema, mibs: readonly Mib[]): Section[] {
  return holdersOf(mibs).map((holder) => sectionOf(schema, holder));
}

function sectionOf(schema: Schema, { module, name, table, objects }: Holder): Section {
  const top = requireNode('container', schema.root, module, module);
  const container = requireNode('container', top, module, name);
  const branch = table === undefined ? container : requireNode('list', container, module, table.entry.name);
  const parts = table?.index ?? [];
  const columns = objects.flatMap((object): Column | [] => {
    const leaf = keyFor(parts, object) === undefined ? findChild(branch, object.module, object.name) : undefined;
    return leaf?.kind === 'leaf' ? { object, ...leafCodec(schema, leaf, object.syntax) } : [];
  });
  const own = table?.columns.filter(isReadable) ?? [];
  const rowStatus = columns.find(({ object }) => object.syntax.isRowStatus && own.includes(object));
  const keys = own.filter((object) => keyFor(parts, object) !== undefined);
  const witness = rowStatus?.object ?? keys[0] ?? own.find(({ status }) => status === 'current') ?? own[0];
  return {
    branch,
    path: [...new Set([top, container, branch])].map((node) => ({ schema: node })),
    index: indexCodecIn(schema, branch, parts),
    columns: columns.sort((one, other) => one.leaf.order - other.leaf.order),
    witness: witness?.oid,
    rowStatus,
  };
}

export function indexCodecIn(
  schema: Schema,
  branch: ContainerSchema | ListSchema,
  parts: readonly IndexPart[],
): IndexCodec {
  const keys = parts.map((part) => {
    const leaf = requireNode('leaf', branch, branch.module.name, part.name);
    return { part, codec: leafCodec(schema, leaf, part.object.syntax) };
  });
  return new IndexCodec(keys);
}

/** For a node of the YANG that we wrote. */
export function requireNode<Kind extends DataSchema['kind']>(
  kind: Kind,
  parent: BranchSchema,
  module: string,
  name: string,
): Extract<DataSchema, { kind: Kind }> {
  const child = findChild(parent, module, name);
  if (child?.kind !== kind) throw new RangeError(`The schema has no ${kind} ${module}:${name}`);
  // The kind has just been checked.
  return child as Extract<DataSchema, { kind: Kind }>;
}
