import type { EntryNode } from '../../node.js';
import type { EntryChange } from '../../ordered-map/pairing.js';
import type { Indexer } from './indexer.js';

/** The keys of a list's entries by term. */
export class EntryIndex {
  readonly #indexer: Indexer;
  /** How often each key has the term. Most terms have one key once, which is held bare. */
  readonly #keys = new Map<string, string | Map<string, number>>();

  constructor(indexer: Indexer) {
    this.#indexer = indexer;
  }

  refile({ key, before, after }: EntryChange<EntryNode>): void {
    this.#indexer.countChanges(before, after, (term, change) => this.#count(term, key, change));
  }

  countOf(term: string): number {
    const keys = this.#keys.get(term);
    return typeof keys === 'string' ? 1 : (keys?.size ?? 0);
  }

  keysOf(term: string): string[] {
    const keys = this.#keys.get(term);
    return typeof keys === 'string' ? [keys] : [...(keys?.keys() ?? [])];
  }

  #count(term: string, key: string, change: 1 | -1): void {
    const held = this.#keys.get(term);
    if (held === undefined) {
      this.#keys.set(term, key);
      return;
    }
    const keys = typeof held === 'string' ? new Map([[held, 1]]) : held;
    const count = (keys.get(key) ?? 0) + change;
    if (count === 0) keys.delete(key);
    else keys.set(key, count);
    if (keys.size === 0) this.#keys.delete(term);
    else this.#keys.set(term, keys);
  }
}
