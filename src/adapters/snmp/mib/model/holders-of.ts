import type { Mib, MibObject, Table } from './mib.js';

/** What holds leaves: a group of scalars, or a table together with those that augment it. */
export interface Holder {
  readonly module: string;
  /** Of its container. */
  readonly name: string;
  readonly table: Table | undefined;
  readonly objects: readonly MibObject[];
}

export function holdersOf(mibs: readonly Mib[]): Holder[] {
  const augmenting = mibs.flatMap((mib) => mib.tables.filter((table) => table.augments !== undefined));
  return mibs.flatMap(({ module, groups, tables }) => [
    ...groups.map((group) => ({ ...group, module: module.name, table: undefined })),
    ...tables
      .filter((table) => table.augments === undefined)
      .map((table) => {
        const added = augmenting.flatMap(({ augments, columns }) => (augments === table ? columns : []));
        return { module: module.name, name: table.name, table, objects: [...table.columns, ...added] };
      }),
  ]);
}
