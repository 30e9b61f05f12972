import type { BindingSource, Oid, SnmpValue } from '../../mib-mapping.js';
import type { Instance } from '../codecs/index-codec.js';
import { findPrefix } from '../find-prefix.js';

export type Cells = ReadonlyMap<Instance, SnmpValue>;

const NO_CELLS: Cells = new Map();
/** RFC 2578 §3.5 */
export const LONGEST_OID = 128;

/** What one read has asked of an agent, and been told. Nothing is asked twice, whoever wants it. */
export class Survey {
  /** Whether something that the agent has was left out. */
  isIncomplete = false;
  /** As in `Reading`. */
  isCutShort = false;
  readonly source: BindingSource;
  readonly #columns = new Map<Oid, Map<Instance, SnmpValue>>();
  readonly #walked = new Set<Oid>();
  readonly #got = new Set<Oid>();
  #walks: Oid[] = [];
  #gets: (readonly [column: Oid, oid: Oid])[] = [];

  constructor(source: BindingSource) {
    this.source = source;
  }

  /** One instance of a column, or else all. */
  want(column: Oid, instance?: Instance): void {
    if (this.#walked.has(column)) return;
    if (!this.#columns.has(column)) this.#columns.set(column, new Map());
    if (instance === undefined) {
      this.#walked.add(column);
      this.#walks.push(column);
      return;
    }
    const oid = `${column}.${instance}`;
    if (instance === '' || this.#got.has(oid) || oid.split('.').length > LONGEST_OID) return;
    this.#got.add(oid);
    this.#gets.push([column, oid]);
  }

  /** Fetches all that has been wanted since the last round. */
  async round(): Promise<void> {
    const walk = this.#walks;
    const get = this.#gets.filter(([column]) => !this.#walked.has(column)).map(([, oid]) => oid);
    this.#walks = [];
    this.#gets = [];
    if (walk.length + get.length === 0) return;
    for (const { oid, value } of await this.source.fetch({ get, walk })) {
      const column = findPrefix(this.#columns, oid);
      if (column !== undefined) this.#columns.get(column)?.set(oid.slice(column.length + 1), value);
    }
  }

  /** Whether the column may have instances that were wanted, and that `cellsOf` lacks. */
  hasGaps(column: Oid): boolean {
    for (const oid of this.source.missed) if (oid === column || oid.startsWith(`${column}.`)) return true;
    return false;
  }

  cellsOf(column: Oid): Cells {
    return this.#columns.get(column) ?? NO_CELLS;
  }

  /** The instances that any of the columns has, in the agent's order. */
  instancesOf(columns: Iterable<Oid>): Instance[] {
    const instances = new Set<Instance>();
    let sources = 0;
    for (const column of columns) {
      const { size } = instances;
      for (const instance of this.cellsOf(column).keys()) instances.add(instance);
      if (instances.size > size) sources += 1;
    }
    if (sources <= 1) return [...instances];
    const numbered = [...instances].map((instance) => ({ instance, numbers: instance.split('.').map(Number) }));
    return numbered.sort((one, other) => compare(one.numbers, other.numbers)).map(({ instance }) => instance);
  }
}

function compare(one: readonly number[], other: readonly number[]): number {
  const position = one.findIndex((number, index) => number !== other[index]);
  return position === -1 ? one.length - other.length : (one[position] ?? 0) - (other[position] ?? -1);
}
