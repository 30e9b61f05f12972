import type { Status } from '../../../../yang/schema.js';
import { keyFor, type Mib, type MibObject, type Table } from '../model/mib.js';
import { leastCurrent } from './write-type.js';

export interface Step {
  readonly module: string;
  readonly name: string;
}

/** Where an object's leaf is in the data tree. */
export interface Place {
  readonly steps: readonly Step[];
  /** No more current than its ancestors, as YANG demands. A key has that of its list. */
  readonly status: Status;
}

export function placesOf(mibs: readonly Mib[]): Map<MibObject, Place> {
  const places = new Map<MibObject, Place>();
  for (const { module, groups, tables } of mibs) {
    for (const { name, objects } of groups) {
      const steps = [topOf(module.name), { module: module.name, name }];
      for (const object of objects) places.set(object, { steps: [...steps, object], status: object.status });
    }
    for (const table of tables) {
      for (const column of table.columns) {
        const isKey = keyFor(table.index, column) !== undefined;
        if (isKey ? table.augments !== undefined : column.access === 'accessible-for-notify') continue;
        const status = leastCurrent(statusOfRow(table), isKey ? 'current' : column.status);
        places.set(column, { steps: [...stepsToRow(table), column], status });
      }
    }
  }
  return places;
}

export function topOf(module: string): Step {
  return { module, name: module };
}

export function stepsToRow(table: Table): Step[] {
  const base = table.augments ?? table;
  return [topOf(base.module), base, base.entry];
}

export function statusOfRow({ status, entry, augments }: Table): Status {
  return leastCurrent(status, entry.status, augments === undefined ? 'current' : statusOfRow(augments));
}
