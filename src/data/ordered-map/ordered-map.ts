import { atOnce, type Work } from '../../work.js';
import {
  type BTree,
  find,
  findAfter,
  findBefore,
  findSoleChange,
  isBottom,
  mappingTree,
  mapTree,
  put,
  remove,
  runsOf,
  treeOfSorted,
} from './b-tree.js';
import { findingUnshared } from './finding-unshared.js';
import { longestIncreasing } from './longest-increasing.js';
import { type EntryChange, pairing } from './pairing.js';
import { sortingByKey } from './sorting-by-key.js';

export interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  /** Grows along the map. It says nothing across maps. */
  readonly label: number;
}

export type Position =
  { readonly where: 'first' | 'last' } | { readonly where: 'before' | 'after'; readonly point: string };

/** Labels stay this far apart, relative to their size, which leaves a float several bits to spare. */
const LEAST_GAP = 2 ** -44;
/** Relabelling aims for room enough to halve a gap 16 more times. */
const ROOMY_GAP = 2 ** -28;

/** Most lists are short, and share these. */
const FIRST_LABELS = Array.from({ length: 9 }, (_, length) => Array.from({ length }, (_, label) => label));

/** A persistent map that keeps its entries in a chosen order. Every change to one entry costs O(log n). */
export class OrderedMap<Value> {
  readonly size: number;
  readonly #entries: BTree<number, Entry<Value>>;
  /** Built by the first look-up in a long map, and handed on to the maps made from it. */
  #labels: BTree<string, number> | undefined;

  private constructor(size: number, entries: BTree<number, Entry<Value>>, labels: BTree<string, number> | undefined) {
    this.size = size;
    this.#entries = entries;
    this.#labels = labels;
  }

  /** The keys must differ. */
  static of<Value>(values: readonly Value[], keyOf: (value: Value, index: number) => string): OrderedMap<Value> {
    const entries = values.map((value, label) => ({ key: keyOf(value, label), value, label }));
    const labels = FIRST_LABELS[entries.length] ?? entries.map((entry) => entry.label);
    return new OrderedMap(entries.length, treeOfSorted(labels, entries), undefined);
  }

  get(key: string): Value | undefined {
    return this.entry(key)?.value;
  }

  entry(key: string): Entry<Value> | undefined {
    if (isBottom(this.#entries) && this.#labels === undefined) {
      return this.#entries.items.find((entry) => entry.key === key);
    }
    const label = find(this.#labels ?? atOnce(this.#sortingKeys()), key);
    return label === undefined ? undefined : find(this.#entries, label);
  }

  /** The entries in order, a few at a time: the quick way through a long map. */
  runs(): Iterable<readonly Entry<Value>[]> {
    return isBottom(this.#entries) ? [this.#entries.items] : runsOf(this.#entries);
  }

  *[Symbol.iterator](): Generator<Entry<Value>> {
    for (const run of this.runs()) yield* run;
  }

  values(): Value[] {
    const values: Value[] = [];
    for (const run of this.runs()) for (const entry of run) values.push(entry.value);
    return values;
  }

  /** Without a position, an entry keeps its place, and a new one goes last. A position's point must be another key. */
  set(key: string, value: Value, position?: Position): OrderedMap<Value> {
    const old = this.entry(key);
    if (old === undefined) return this.#insert(key, value, this.#entryBefore(position ?? { where: 'last' }));
    if (position !== undefined) return this.delete(key).set(key, value, position);
    if (old.value === value) return this;
    return new OrderedMap(this.size, put(this.#entries, old.label, { key, value, label: old.label }), this.#labels);
  }

  delete(key: string): OrderedMap<Value> {
    const old = this.entry(key);
    if (old === undefined) return this;
    return new OrderedMap(this.size - 1, remove(this.#entries, old.label), this.#labels && remove(this.#labels, key));
  }

  map(change: (value: Value) => Value): OrderedMap<Value> {
    const entries = mapTree(this.#entries, ({ key, value, label }) => ({ key, value: change(value), label }));
    return new OrderedMap(this.size, entries, this.#labels);
  }

  *mapping(changing: (value: Value) => Work<Value>): Work<OrderedMap<Value>> {
    const entries = yield* mappingTree(this.#entries, (entry) => changingEntry(entry, changing));
    return new OrderedMap(this.size, entries, this.#labels);
  }

  /** Does ahead of time what the first look-up in a long map would have to. */
  *indexing(): Work {
    if (this.#labels === undefined && !isBottom(this.#entries)) yield* this.#sortingKeys();
  }

  /** The place of a key, told by the entry before it. */
  positionOf(key: string): Position {
    const previous = findBefore(this.#entries, this.entry(key)?.label ?? Infinity);
    return previous === undefined ? { where: 'first' } : { where: 'after', point: previous.key };
  }

  /**
   * First the keys that are gone, then, in this map's order, those that are new or may have another value or place.
   * If this map was made from `older`, the cost is that of the edits between them.
   */
  changesSince(older: OrderedMap<Value>): EntryChange<Value>[] {
    return atOnce(this.findingChanges(older));
  }

  *findingChanges(older: OrderedMap<Value>): Work<EntryChange<Value>[]> {
    const sole = findSoleChange(older.#entries, this.#entries);
    // Short maps share their labels, whatever their keys.
    if (sole && sole[0].key === sole[1].key) return [{ key: sole[0].key, before: sole[0].value, after: sole[1].value }];
    const [left, right] = yield* findingUnshared(older.#entries, this.#entries);
    return yield* pairing(left, right);
  }

  /** Keys of both maps that, once moved, leave the others in this map's order. All are among `changesSince`. */
  *findingMoves(older: OrderedMap<Value>): Work<Set<string>> {
    const [left, right] = yield* findingUnshared(older.#entries, this.#entries);
    const moved = new Set<string>();
    if (left.every(({ key, label }, index) => right[index]?.key === key && right[index].label === label)) return moved;
    const oldPlaces = yield* older.#placing(left);
    const inSameGap: { key: string; label: number }[] = [];
    for (const [key, { gap }] of yield* this.#placing(right)) {
      const old = oldPlaces.get(key);
      if (old !== undefined) moved.add(key);
      if (old !== undefined && old.gap === gap) inSameGap.push({ key, label: old.label });
      yield;
    }
    for (const { key } of longestIncreasing(inSameGap, ({ label }) => label)) {
      moved.delete(key);
      yield;
    }
    return moved;
  }

  /** The gap of an unshared entry is the nearest shared one before it. */
  *#placing(unshared: readonly Entry<Value>[]): Work<Map<string, { gap: Entry<Value> | undefined; label: number }>> {
    const places = new Map<string, { gap: Entry<Value> | undefined; label: number }>();
    for (const { key, label } of unshared) {
      const previous = findBefore(this.#entries, label);
      const neighbour = previous && places.get(previous.key);
      places.set(key, { gap: neighbour === undefined ? previous : neighbour.gap, label });
      yield;
    }
    return places;
  }

  #entryBefore(position: Position): Entry<Value> | undefined {
    if (!('point' in position)) return position.where === 'first' ? undefined : findBefore(this.#entries, Infinity);
    const point = this.entry(position.point);
    if (point === undefined) throw new RangeError('The point of a position is not in the map');
    return position.where === 'after' ? point : findBefore(this.#entries, point.label);
  }

  /** Where labels are too dense, the entries that follow are spread out too: twice as many until there is room. */
  #insert(key: string, value: Value, previous: Entry<Value> | undefined): OrderedMap<Value> {
    let next = findAfter(this.#entries, previous?.label ?? -Infinity);
    const low = previous?.label ?? (next?.label ?? 0) - 2;
    const displaced: Entry<Value>[] = [];
    const gap = (): number => (next === undefined ? 1 : (next.label - low) / (displaced.length + 2));
    const scale = Math.max(1, Math.abs(low));
    if (gap() < scale * LEAST_GAP) {
      for (let count = 1; next !== undefined && gap() < Math.min(1, scale * ROOMY_GAP * count); count *= 2) {
        for (; next !== undefined && displaced.length < count; next = findAfter(this.#entries, next.label)) {
          displaced.push(next);
        }
      }
    }
    let entries = displaced.reduce((tree, entry) => remove(tree, entry.label), this.#entries);
    let labels = this.#labels;
    for (const [index, entry] of [{ key, value }, ...displaced].entries()) {
      const label = low + gap() * (index + 1);
      entries = put(entries, label, { key: entry.key, value: entry.value, label });
      labels &&= put(labels, entry.key, label);
    }
    return new OrderedMap(this.size + 1, entries, labels);
  }

  *#sortingKeys(): Work<BTree<string, number>> {
    const entries: Entry<Value>[] = [];
    for (const run of this.runs()) entries.push(...run);
    const sorted = yield* sortingByKey(entries);
    this.#labels = treeOfSorted(
      sorted.map((entry) => entry.key),
      sorted.map((entry) => entry.label),
    );
    return this.#labels;
  }
}

export const NO_ENTRIES = OrderedMap.of<never>([], String);

function* changingEntry<Value>(
  { key, value, label }: Entry<Value>,
  changing: (value: Value) => Work<Value>,
): Work<Entry<Value>> {
  return { key, value: yield* changing(value), label };
}
