import type { Commit } from './commit.js';

export interface HistoryLimits {
  readonly historyCommits: number;
  /** The bytes of the commits' records, each with what it takes to undo it. */
  readonly historyBytes: number;
}

export const USUAL_HISTORY_LIMITS: HistoryLimits = { historyCommits: 1000, historyBytes: 64 * 1024 * 1024 };

/** The latest commits, without gaps. The commit log keeps their records for at least as long as they are here. */
export class History {
  readonly #limits: HistoryLimits;
  readonly #entries = new Map<number, { readonly commit: Commit; readonly size: number }>();
  #size = 0;
  #last = 0;

  constructor(limits: HistoryLimits) {
    this.#limits = limits;
  }

  /** The oldest commit that can be undone; or the next, if there is none. */
  get first(): number {
    return this.#last + 1 - this.#entries.size;
  }

  all(): Commit[] {
    return Array.from(this.#entries.values(), ({ commit }) => commit);
  }

  get(id: number): Commit | undefined {
    return this.#entries.get(id)?.commit;
  }

  /** Commits that wait to be confirmed stay, whatever the limits. */
  add(commit: Commit, size: number): void {
    if (commit.id !== this.#last + 1) this.startAfter(commit.id - 1);
    this.#entries.set(commit.id, { commit, size });
    this.#size += size;
    this.#last = commit.id;
    const lastToDrop = commit.unconfirmed?.base ?? commit.id;
    const { historyCommits, historyBytes } = this.#limits;
    while (this.first <= lastToDrop && (this.#entries.size > historyCommits || this.#size > historyBytes)) {
      this.#size -= this.#entries.get(this.first)?.size ?? 0;
      this.#entries.delete(this.first);
    }
  }

  /** Forgets all up to a commit, unless the history reaches that one already. */
  startAfter(id: number): void {
    if (this.#last === id) return;
    this.#entries.clear();
    this.#size = 0;
    this.#last = id;
  }
}
