import type { EntryNode } from '../../node.js';
import type { Entry } from '../../ordered-map/ordered-map.js';

/** A few neighbours in a long list. An edit replaces the run that it touches, and later roots share all the others. */
export type Run = readonly Entry<EntryNode>[];

/** By the form of the text: its encoding and its indentation. */
type Generation = Map<string, WeakMap<Run, Buffer>>;

/**
 * The encoded bytes of runs. What a reader may not see, and what a query leaves out or fills in, make other runs, so
 * the key needs nothing of them. It keeps two generations, and drops the older when the newer is full.
 */
export class RunCache {
  readonly #generationBytes: number;
  #newer: Generation = new Map();
  #older: Generation = new Map();
  #newerBytes = 0;

  constructor(mostBytes: number) {
    this.#generationBytes = mostBytes / 2;
  }

  get(run: Run, form: string): Buffer | undefined {
    const recent = this.#newer.get(form)?.get(run);
    if (recent !== undefined) return recent;
    const old = this.#older.get(form)?.get(run);
    if (old !== undefined) this.set(run, form, old);
    return old;
  }

  set(run: Run, form: string, bytes: Buffer): void {
    if (this.#newerBytes + bytes.length > this.#generationBytes) {
      this.#older = this.#newer;
      this.#newer = new Map();
      this.#newerBytes = 0;
    }
    const runs = this.#newer.get(form) ?? new WeakMap();
    this.#newer.set(form, runs.set(run, bytes));
    this.#newerBytes += bytes.length;
  }
}
