import type { EventFilter, Filter } from '../../data/filters/filter.js';
import type { Interest } from '../../data/filters/interest.js';
import type { BranchNode } from '../../data/node.js';
import type { Caller, Datastore } from '../../mount/datastore-adapter.js';
import type { Mount } from '../../mount/mount.js';
import type { Rights } from '../../mount/rights/rights.js';
import { View } from './view.js';

const EVERYTHING: readonly Interest[] = [{ lineage: [], matches: [] }];

/** A result or a failure, with what it was worked out from. */
interface Outcome<Result> {
  readonly root: BranchNode;
  readonly get: () => Result;
}

interface Reading {
  readonly user: string;
  readonly datastore: Datastore;
  readonly due: number;
  readonly view: Promise<View>;
}

/** A stream's filter, or none, which runs once on an event for all who use it. */
export class SharedEventFilter {
  readonly #filter: EventFilter | undefined;
  #last: Outcome<boolean> | undefined;

  constructor(filter: EventFilter | undefined) {
    this.#filter = filter;
  }

  matches(root: BranchNode): boolean {
    const filter = this.#filter;
    if (filter === undefined) return true;
    if (this.#last?.root !== root) this.#last = outcomeOf(root, () => filter.matches(root));
    return this.#last.get();
  }
}

/** A datastore's filter, or none, which runs once on a root for all who use it with the same rights. */
export class SharedSelectionFilter {
  readonly filter: Filter | undefined;
  readonly #views = new WeakMap<Rights, Outcome<View>>();
  #readings: WeakMap<Rights, Reading> | undefined;

  constructor(filter: Filter | undefined) {
    this.filter = filter;
  }

  get interests(): readonly Interest[] {
    return this.filter?.interests ?? EVERYTHING;
  }

  /** RFC 8641 §3.9: the filter sees only what may be read. */
  viewOf(readable: BranchNode, rights: Rights): View {
    let last = this.#views.get(rights);
    if (last?.root !== readable) {
      last = outcomeOf(readable, () => new View(this.filter?.select(readable) ?? readable));
      this.#views.set(rights, last);
    }
    return last.get();
  }

  /** Reads as a GET would. State may be worked out for its reader, so only one user's reads are shared. */
  read(mount: Mount, caller: Caller, datastore: Datastore, due?: number): Promise<View> {
    const rights = mount.policy.rightsOf(caller);
    const last = this.#readings?.get(rights);
    if (last !== undefined && last.due === due && last.user === caller.user && last.datastore === datastore) {
      return last.view;
    }
    const root = mount.read({ caller, datastore, path: [], filter: this.filter });
    const view = root.then((readable) => this.viewOf(readable, rights));
    this.#readings ??= new WeakMap();
    if (due !== undefined) this.#readings.set(rights, { user: caller.user, datastore, due, view });
    return view;
  }
}

function outcomeOf<Result>(root: BranchNode, work: () => Result): Outcome<Result> {
  try {
    const result = work();
    return { root, get: () => result };
  } catch (error) {
    return {
      root,
      get: () => {
        throw error;
      },
    };
  }
}
