import { type BranchNode, branchNode, type DataNode, listNode } from '../../../../data/node.js';
import { splitKey } from '../../../../yang/instance-path.js';
import type { BranchSchema } from '../../../../yang/schema.js';
import type { Scope } from '../../../device/device-session.js';
import { isReadable } from '../../mib/model/mib.js';
import type { Oid } from '../../mib-mapping.js';
import { type Instance, SCALAR } from '../codecs/index-codec.js';
import type { Column, Section } from '../layout.js';
import { asksFor, partsIn } from './parts-in.js';
import type { Survey } from './survey.js';

interface Order {
  readonly section: Section;
  readonly columns: ReadonlySet<Column>;
  /** Those of the columns, and those that only show which rows there are. */
  readonly oids: Set<Oid>;
  /** The rows that are wanted. Undefined stands for all. */
  readonly instances: ReadonlySet<Instance | undefined>;
}

/** Tells the survey what a scope needs. After its next round, the result makes the top-level containers. */
export function readSections(
  sections: readonly Section[],
  scope: Scope,
  configOnly: boolean,
  survey: Survey,
): () => Promise<BranchNode[]> {
  const orders = sections
    .filter(({ branch }) => branch.config || !configOnly)
    .map((section) => order(section, scope, configOnly, survey));
  return async () => {
    for (const each of orders) wantMissedRows(each, survey);
    await survey.round();
    const tops = new Map<BranchSchema, DataNode[]>();
    for (const container of orders.flatMap((it) => build(it, survey) ?? [])) {
      if (container.schema.kind !== 'container') continue;
      const siblings = tops.get(container.schema.dataParent) ?? [];
      siblings.push(container);
      tops.set(container.schema.dataParent, siblings);
    }
    return [...tops].map(([top, containers]) => branchNode(top, containers));
  };
}

function order(section: Section, scope: Scope, configOnly: boolean, survey: Survey): Order {
  const { branch, index, witness } = section;
  const columns = new Set<Column>();
  const oids = new Set<Oid>();
  const instances = new Set<Instance | undefined>();
  for (const part of partsIn(scope, section.path)) {
    const isAll = branch.kind === 'list' && part.key === undefined;
    const instance = isAll ? undefined : index.find(splitKey(part.key ?? ''));
    if (!isAll && instance === undefined) continue;
    const asked = section.columns.filter(({ leaf, object }) => {
      return asksFor(part, leaf) && isReadable(object) && (leaf.config || !configOnly);
    });
    const needsWitness =
      witness !== undefined && (part.node === undefined || index.keys.some(({ codec }) => codec.leaf === part.node));
    instances.add(instance);
    for (const column of asked) columns.add(column);
    for (const oid of [...(needsWitness ? [witness] : []), ...asked.map(({ object }) => object.oid)]) {
      oids.add(oid);
      survey.want(oid, instance);
    }
  }
  return { section, columns, oids, instances };
}

/** A row whose values the agent fails to give would seem deleted, so another column has to show that it is there. */
function wantMissedRows({ section, oids, instances }: Order, survey: Survey): void {
  if (section.branch.kind !== 'list' || oids.size === 0 || ![...oids].every((oid) => survey.hasGaps(oid))) return;
  const readable = section.columns.filter(({ object }) => isReadable(object)).map(({ object }) => object.oid);
  const other = [section.witness, ...readable].find((oid) => oid !== undefined && !oids.has(oid));
  if (other === undefined) return;
  oids.add(other);
  for (const instance of instances) survey.want(other, instance);
}

/** The container of the table, or of the scalars. */
function build({ section, columns, oids }: Order, survey: Survey): BranchNode | undefined {
  if (oids.size === 0) return undefined;
  const { branch, index } = section;
  const sources = section.columns
    .filter((column) => columns.has(column))
    .map(({ decode, object }) => ({ decode, cells: survey.cellsOf(object.oid) }))
    .filter(({ cells }) => cells.size > 0);
  const rowOf = (instance: Instance): BranchNode | [] => {
    const children = index.decode(instance)?.slice();
    if (children === undefined) {
      survey.isIncomplete = true;
      return [];
    }
    for (const { decode, cells } of sources) {
      const value = cells.get(instance);
      const leaf = value && decode(value);
      if (leaf !== undefined) children.push(leaf);
      else if (value !== undefined) survey.isIncomplete = true;
    }
    // The children are in order already, which spares the check that `branchNode` makes.
    return { kind: 'branch', schema: branch, children, annotations: undefined, stamp: undefined };
  };
  if (branch.kind === 'container') return [SCALAR].flatMap(rowOf)[0];
  survey.isCutShort ||= [...oids].every((oid) => survey.hasGaps(oid));
  return branchNode(branch.dataParent, [listNode(branch, survey.instancesOf(oids).flatMap(rowOf))]);
}
