import type { Edit } from '../client.js';
import { isObject, nodeNamesOf } from '../json.js';

type Keys = readonly string[];

/** Each list's entries by their keys. The index passes from a list to its next version, and so is built only once. */
const indexes = new WeakMap<readonly unknown[], Map<string, unknown>>();

/** A copy of a list or a leaf-list, to be edited in place. */
export class ListDraft {
  readonly entries: unknown[];
  /** RFC 7952 §5.2.4: those of a leaf-list are in an array beside it, with null where a value has none. */
  #annotations: unknown[] | undefined;
  readonly #index: Map<string, unknown>;
  /** The edits of a patch mostly come in the list's order, so a search starts where the last one ended. */
  #cursor = 0;

  constructor(entries: unknown, annotations: unknown, keyCount: number) {
    const original: readonly unknown[] = Array.isArray(entries) ? entries : [];
    this.entries = [...original];
    this.#annotations = Array.isArray(annotations) ? original.map((_, at) => annotations[at] ?? null) : undefined;
    this.#index = indexes.get(original) ?? new Map(original.map((entry) => [join(keysOf(entry, keyCount)), entry]));
    indexes.delete(original);
    indexes.set(this.entries, this.#index);
  }

  get annotations(): readonly unknown[] | undefined {
    return this.#annotations?.some((each) => each !== null) ? this.#annotations : undefined;
  }

  get(keys: Keys): unknown {
    return this.#index.get(join(keys));
  }

  /** A new entry goes last. */
  set(keys: Keys, entry: unknown, annotation: unknown): void {
    const position = this.#positionOf(keys) ?? this.entries.length;
    if (annotation !== null) this.#annotations ??= this.entries.map(() => null);
    this.entries[position] = entry;
    if (this.#annotations !== undefined) this.#annotations[position] = annotation;
    this.#index.set(join(keys), entry);
  }

  delete(keys: Keys): void {
    const position = this.#positionOf(keys);
    if (position === undefined) return;
    this.entries.splice(position, 1);
    this.#annotations?.splice(position, 1);
    this.#index.delete(join(keys));
  }

  /** False if the entry or the point is absent. */
  move(keys: Keys, where: NonNullable<Edit['where']>, point: Keys | undefined): boolean {
    const from = this.#positionOf(keys);
    const beside = point && this.#positionOf(point);
    const gaps = {
      first: 0,
      last: this.entries.length,
      before: beside,
      after: beside === undefined ? beside : beside + 1,
    };
    const gap = gaps[where];
    if (from === undefined || gap === undefined) return false;
    for (const items of [this.entries, this.#annotations]) {
      items?.splice(gap > from ? gap - 1 : gap, 0, ...items.splice(from, 1));
    }
    return true;
  }

  #positionOf(keys: Keys): number | undefined {
    const entry = this.get(keys);
    if (entry === undefined) return undefined;
    const ahead = this.entries.indexOf(entry, this.#cursor);
    this.#cursor = ahead === -1 ? this.entries.indexOf(entry) : ahead;
    return this.#cursor;
  }
}

/** The gateway writes an entry's keys first and in their order, so no schema is needed. `[null]` gives ''. */
function keysOf(entry: unknown, count: number): Keys {
  if (!isObject(entry)) return [String(entry)];
  return nodeNamesOf(entry)
    .slice(0, count)
    .map((name) => String(entry[name]));
}

/** No YANG value holds a NUL. */
function join(keys: Keys): string {
  return keys.join('\0');
}
