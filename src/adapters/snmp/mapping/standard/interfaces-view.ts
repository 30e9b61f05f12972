import {
  type BranchNode,
  branchNode,
  type DataNode,
  type LeafNode,
  leafNode,
  listNode,
} from '../../../../data/node.js';
import type { InstancePath } from '../../../../yang/instance-path.js';
import type {
  ContainerSchema,
  LeafListSchema,
  LeafSchema,
  ListSchema,
  Schema,
  ValueSchema,
} from '../../../../yang/schema.js';
import type { Scope } from '../../../device/device-session.js';
import type { Oid } from '../../mib-mapping.js';
import type { Instance } from '../codecs/index-codec.js';
import type { Decode } from '../codecs/leaf-codec.js';
import { requireNode } from '../layout.js';
import { asksFor, type Part, partsIn } from '../reading/parts-in.js';
import type { Survey } from '../reading/survey.js';
import { asNumber, type InterfaceLeaf, interfaceLeaves } from './interface-leaves.js';
import { NAME_COLUMNS, nameInterfaces } from './name-interfaces.js';

const MODULE = 'ietf-interfaces';
/** Its index is the higher interface, and then the lower. */
const IF_STACK_STATUS = '1.3.6.1.2.1.31.1.2.1.3';
/** For more instances of a column than this, a walk takes fewer packets. */
const MOST_GETS = 8;

type Names = ReadonlyMap<Instance, string>;

/** IF-MIB as ietf-interfaces (RFC 8343 §4). */
export class InterfacesView {
  readonly #list: ListSchema;
  readonly #path: InstancePath;
  readonly #name: LeafSchema;
  readonly #decodeIndex: Decode;
  readonly #statistics: ContainerSchema;
  /** In the order of the index of ifStackTable. */
  readonly #layers: readonly LeafListSchema[];
  readonly #leaves: readonly InterfaceLeaf[];

  constructor(schema: Schema, types: ReadonlyMap<number, string>) {
    const top = requireNode('container', schema.root, MODULE, 'interfaces');
    const list = requireNode('list', top, MODULE, 'interface');
    this.#list = list;
    this.#path = [{ schema: top }, { schema: list }];
    this.#name = requireNode('leaf', list, MODULE, 'name');
    this.#decodeIndex = asNumber(requireNode('leaf', list, MODULE, 'if-index'));
    this.#statistics = requireNode('container', list, MODULE, 'statistics');
    this.#layers = ['higher-layer-if', 'lower-layer-if'].map((name) => requireNode('leaf-list', list, MODULE, name));
    this.#leaves = interfaceLeaves(schema, list, types);
  }

  /**
   * Tells the survey what it needs first. After that round, the result takes up to two more: for interfaces that were
   * asked for by name, and for the columns that stand in for those that the agent lacks.
   */
  read(scope: Scope, survey: Survey): () => Promise<BranchNode[]> {
    const parts = partsIn(scope, this.#path);
    if (parts.length === 0) return async () => [];
    for (const column of NAME_COLUMNS) survey.want(column);
    const common = parts.filter(({ key }) => key === undefined);
    const commonLeaves = this.#leavesFor(common);
    for (const { column } of commonLeaves) survey.want(column);
    const layers = this.#layers.filter((layer) => parts.some((part) => asksFor(part, layer)));
    if (layers.length > 0) survey.want(IF_STACK_STATUS);

    return async () => {
      const names = nameInterfaces(survey);
      const rows = [...names].flatMap(([instance, name]) => {
        const own = parts.filter(({ key }) => key === name);
        if (own.length > 0) return { instance, name, leaves: this.#leavesFor([...common, ...own]) };
        return common.length > 0 ? { instance, name, leaves: commonLeaves } : [];
      });
      if (common.length < parts.length) await fetchCells(survey, rows, ({ column }) => column);
      await fetchCells(survey, rows, (leaf, instance) =>
        fallsBack(leaf, instance, survey) ? leaf.fallback?.column : undefined,
      );
      const stacks = layers.map((layer) => ({ layer, neighbours: this.#neighbours(layer, names, survey) }));
      const entries = rows.map((row) => {
        const lists = stacks.map(({ layer, neighbours }) => listNode(layer, neighbours.get(row.instance) ?? []));
        return this.#entry(row, lists, survey);
      });
      return [branchNode(this.#list.dataParent, [listNode(this.#list, entries)])];
    };
  }

  #leavesFor(parts: readonly Part[]): InterfaceLeaf[] {
    return this.#leaves.filter(({ leaf }) => parts.some((part) => asksFor(part, leaf)));
  }

  #entry({ instance, name, leaves }: Row, lists: readonly DataNode[], survey: Survey): BranchNode {
    const index = this.#decodeIndex({ type: 'gauge32', value: Number(instance) });
    const children: DataNode[] = [nameLeaf(this.#name, name), ...(index ? [index] : []), ...lists];
    const counters: DataNode[] = [];
    for (const source of leaves) {
      const { column, decode } = (fallsBack(source, instance, survey) && source.fallback) || source;
      const value = survey.cellsOf(column).get(instance);
      const leaf = value && decode(value);
      if (value !== undefined && leaf === undefined) survey.isIncomplete = true;
      // An empty string is how SNMP says that there is no address, or no description.
      if (leaf?.text) (leaf.schema.dataParent === this.#statistics ? counters : children).push(leaf);
    }
    return branchNode(this.#list, [...children, branchNode(this.#statistics, counters)]);
  }

  #neighbours(layer: LeafListSchema, names: Names, survey: Survey): Map<Instance, LeafNode[]> {
    const side = this.#layers.indexOf(layer);
    const neighbours = new Map<Instance, LeafNode[]>();
    for (const instance of survey.cellsOf(IF_STACK_STATUS).keys()) {
      const pair = instance.split('.');
      const [own, name] = [pair[1 - side], names.get(pair[side] ?? '')];
      if (own === undefined || name === undefined || pair.length !== 2) continue;
      const leaves = neighbours.get(own) ?? [];
      leaves.push(nameLeaf(layer, name));
      neighbours.set(own, leaves);
    }
    return neighbours;
  }
}

interface Row {
  readonly instance: Instance;
  readonly name: string;
  readonly leaves: readonly InterfaceLeaf[];
}

function fallsBack({ column, fallback, isEnough }: InterfaceLeaf, instance: Instance, survey: Survey): boolean {
  if (fallback === undefined) return false;
  const value = survey.cellsOf(column).get(instance);
  return value === undefined || isEnough?.(value) === false;
}

async function fetchCells(
  survey: Survey,
  rows: readonly Row[],
  columnOf: (leaf: InterfaceLeaf, instance: Instance) => Oid | undefined,
): Promise<void> {
  const counts = new Map<Oid, number>();
  for (const { instance, leaves } of rows) {
    for (const leaf of leaves) {
      const column = columnOf(leaf, instance);
      if (column === undefined) continue;
      const count = (counts.get(column) ?? 0) + 1;
      counts.set(column, count);
      survey.want(column, count > MOST_GETS ? undefined : instance);
    }
  }
  await survey.round();
}

function nameLeaf(schema: ValueSchema, text: string): LeafNode {
  const [type] = schema.valueTypes;
  if (type === undefined) throw new TypeError(`The leaf ${schema.name} has no type`);
  return leafNode(schema, { text, type });
}
