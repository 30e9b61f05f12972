import { atOnce, type Work } from '../../../work.js';
import type { EntryNode } from '../../node.js';
import type { Entry, OrderedMap } from '../../ordered-map/ordered-map.js';
import type { Implicit } from '../accessible-tree.js';
import { EntryIndex } from './entry-index.js';
import type { Indexer } from './indexer.js';

type Entries = OrderedMap<EntryNode>;
type Anchors = WeakMap<Entries | Entry<EntryNode>, ListIndexes>;

/**
 * Versions of a list share their untouched entries, whoever made them, so a few entries lead from any version to its
 * indexes, which go when the last version does. Each kind of tree has its own, or they would swing to and fro between
 * a configured list and the same list with its state.
 */
const ANCHORS: Readonly<Record<Implicit, Anchors>> = { none: new WeakMap(), config: new WeakMap(), all: new WeakMap() };

const ENTRIES_TO_AN_ANCHOR = 32;

/** The indexes of a list, at most one for each indexer. They follow it from any version to any other. */
export class ListIndexes {
  readonly #anchors: Anchors;
  readonly #indexes = new Map<Indexer, EntryIndex>();
  /** Undefined while the indexes are between two versions. Whoever needs some then makes their own. */
  #entries: Entries | undefined;

  private constructor(anchors: Anchors, entries: Entries) {
    this.#anchors = anchors;
    this.#entries = entries;
  }

  /** Costs what differs from the version that was last asked for. The result is good until another one is. */
  static of(entries: Entries, implicit: Implicit): ListIndexes {
    const indexes = ListIndexes.#find(entries, implicit);
    if (indexes.#entries !== entries) atOnce(indexes.#movingTo(entries, []));
    return indexes;
  }

  /** Does ahead of time what `of`, `by` and a look-up by key would have to. */
  static *preparing(entries: Entries, implicit: Implicit, indexers: Iterable<Indexer>): Work {
    yield* entries.indexing();
    yield* ListIndexes.#find(entries, implicit).#movingTo(entries, indexers);
  }

  /** The first use of an indexer reads the whole list. */
  by(indexer: Indexer): EntryIndex {
    return this.#indexes.get(indexer) ?? atOnce(this.#building(indexer, this.#entries ?? []));
  }

  static #find(entries: Entries, implicit: Implicit): ListIndexes {
    const anchors = ANCHORS[implicit];
    return ListIndexes.#ifAtRest(anchors.get(entries)) ?? ListIndexes.#search(anchors, entries);
  }

  static #ifAtRest(indexes: ListIndexes | undefined): ListIndexes | undefined {
    return indexes !== undefined && indexes.#entries !== undefined ? indexes : undefined;
  }

  /** Anchors an entry of each run that it passes, which in a new list is every run. */
  static #search(anchors: Anchors, entries: Entries): ListIndexes {
    const passed: Entry<EntryNode>[] = [];
    let found: ListIndexes | undefined;
    for (const run of entries.runs()) {
      passed.push(...run.slice(0, 1));
      for (const entry of run) found ??= ListIndexes.#ifAtRest(anchors.get(entry));
      if (found !== undefined) break;
    }
    const indexes = found ?? new ListIndexes(anchors, entries);
    for (const anchor of [entries, ...passed]) anchors.set(anchor, indexes);
    return indexes;
  }

  *#movingTo(entries: Entries, indexers: Iterable<Indexer>): Work {
    const older = this.#entries ?? entries;
    this.#entries = undefined;
    let present = 0;
    for (const change of entries === older ? [] : yield* entries.findingChanges(older)) {
      for (const index of this.#indexes.values()) index.refile(change);
      // The entries that these replace may have been anchors.
      const anchor = change.after && present++ % ENTRIES_TO_AN_ANCHOR === 0 ? entries.entry(change.key) : undefined;
      if (anchor !== undefined) this.#anchors.set(anchor, this);
      yield;
    }
    for (const indexer of indexers) if (!this.#indexes.has(indexer)) yield* this.#building(indexer, entries);
    this.#entries = entries;
  }

  *#building(indexer: Indexer, entries: Iterable<Entry<EntryNode>>): Work<EntryIndex> {
    const index = new EntryIndex(indexer);
    for (const { key, value } of entries) {
      index.refile({ key, before: undefined, after: value });
      yield;
    }
    this.#indexes.set(indexer, index);
    return index;
  }
}
