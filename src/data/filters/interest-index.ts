import { type InstancePath, joinKeys, splitKey } from '../../yang/instance-path.js';
import type { InstanceSchema } from '../../yang/schema.js';
import { areRivals } from '../choices.js';
import { isKey } from '../node.js';
import type { Interest } from './interest.js';

/** An interest in more entries than this, on its whole way down, is filed as one in all entries from there on. */
const MOST_ENTRIES = 16;

/** Whoever has an interest at or below one instance. */
interface Place<Holder> {
  readonly holders: Set<Holder>;
  /** By child, and then by the keys that its entries are told apart by. */
  readonly children: Map<InstanceSchema, Map<string, Entries<Holder>>>;
}

interface Entries<Holder> {
  /** The positions of the keys that count. With none, one place stands for every instance. */
  readonly orders: readonly number[];
  readonly places: Map<string, Place<Holder>>;
}

/** Finds the holders of the interests that a change `touches`, at a cost that does not grow with the others. */
export class InterestIndex<Holder> {
  readonly #root: Place<Holder> = newPlace();

  /** The result takes the holder out again. */
  add(holder: Holder, interests: readonly Interest[]): () => void {
    const fileAll = (change: (holders: Set<Holder>) => void): void => {
      for (const interest of interests) file(this.#root, interest, 0, MOST_ENTRIES, change);
    };
    fileAll((holders) => holders.add(holder));
    return () => fileAll((holders) => holders.delete(holder));
  }

  touchedBy(paths: Iterable<InstancePath>): Set<Holder> {
    const search = new Search<Holder>();
    for (const path of paths) search.follow(this.#root, path, 0);
    return search.found;
  }
}

function newPlace<Holder>(): Place<Holder> {
  return { holders: new Set(), children: new Map() };
}

/** Goes down to the interest's places, making what is missing, and on the way back drops what is empty. */
function file<Holder>(
  place: Place<Holder>,
  interest: Interest,
  depth: number,
  mostEntries: number,
  change: (holders: Set<Holder>) => void,
): void {
  const schema = interest.lineage[depth];
  if (schema === undefined) {
    change(place.holders);
    return;
  }
  const { orders, keys } = wantedEntries(schema, interest, mostEntries);
  const groups = place.children.get(schema) ?? new Map<string, Entries<Holder>>();
  const entries = groups.get(orders.join()) ?? { orders, places: new Map<string, Place<Holder>>() };
  for (const key of keys) {
    const below = entries.places.get(key) ?? newPlace();
    file(below, interest, depth + 1, mostEntries / keys.length, change);
    keepIf(below.holders.size + below.children.size > 0, entries.places, key, below);
  }
  keepIf(entries.places.size > 0, groups, orders.join(), entries);
  keepIf(groups.size > 0, place.children, schema, groups);
}

function keepIf<Key, Value>(isKept: boolean, map: Map<Key, Value>, key: Key, value: Value): void {
  if (isKept) map.set(key, value);
  else map.delete(key);
}

function wantedEntries(
  schema: InstanceSchema,
  { matches }: Interest,
  mostEntries: number,
): { orders: number[]; keys: string[] } {
  const orders: number[] = [];
  let combinations: string[][] = [[]];
  for (const key of schema.kind === 'list' ? schema.keys : []) {
    const values = [...new Set(matches.find(({ leaf }) => leaf === key)?.values)];
    if (values.length === 0 || combinations.length * values.length > mostEntries) continue;
    orders.push(key.order);
    combinations = combinations.flatMap((earlier) => values.map((value) => [...earlier, value]));
  }
  return { orders, keys: combinations.map(joinKeys) };
}

class Search<Holder> {
  readonly found = new Set<Holder>();
  /** A commit of many changes passes the same places many times. */
  readonly #taken = new Set<Place<Holder>>();
  readonly #takenWhole = new Set<Place<Holder>>();

  follow(place: Place<Holder>, path: InstancePath, depth: number): void {
    const step = path[depth];
    if (step === undefined) {
      this.#takeWhole(place);
      return;
    }
    this.#take(place);
    for (const [schema, groups] of place.children) {
      // Writing to one case of a choice deletes the others.
      if (schema !== step.schema && !isKey(step.schema) && !areRivals(schema, step.schema)) continue;
      for (const entries of groups.values()) {
        if (schema !== step.schema) for (const below of entries.places.values()) this.#takeWhole(below);
        else for (const below of placesAt(entries, step.key)) this.follow(below, path, depth + 1);
      }
    }
  }

  #take(place: Place<Holder>): void {
    if (place.holders.size === 0 || this.#taken.has(place)) return;
    this.#taken.add(place);
    for (const holder of place.holders) this.found.add(holder);
  }

  #takeWhole(place: Place<Holder>): void {
    if (this.#takenWhole.has(place)) return;
    this.#takenWhole.add(place);
    this.#take(place);
    for (const groups of place.children.values()) {
      for (const { places } of groups.values()) for (const below of places.values()) this.#takeWhole(below);
    }
  }
}

function placesAt<Holder>({ orders, places }: Entries<Holder>, key: string | undefined): Iterable<Place<Holder>> {
  if (key === undefined || orders.length === 0) return places.values();
  const values = splitKey(key);
  const place = places.get(joinKeys(orders.map((order) => values[order] ?? '')));
  return place === undefined ? [] : [place];
}
