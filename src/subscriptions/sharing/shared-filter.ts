import type { EventFilter, Filter } from '../../data/filters/filter.js';
import type { Interest } from '../../data/filters/interest.js';
import type { BranchNode } from '../../data/node.js';
import type { Caller, Datastore } from '../../mount/datastore-adapter.js';
import type { Mount } from '../../mount/mount.js';
import type { Rights } from '../../mount/rights/rights.js';
import type { Budget } from '../../xpath/budget.js';
import { isOverAllowance } from './filter-allowance.js';
import { View } from './view.js';

const EVERYTHING: readonly Interest[] = [{ lineage: [], matches: [] }];

/** Runs a filter at a user's expense. Whoever comes first pays for all who share the result. */
export type Spend = <Result>(user: string, work: (budget: Budget) => Result) => Result;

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
  readonly #spend: Spend;
  #last: Outcome<boolean> | undefined;

  constructor(filter: EventFilter | undefined, spend: Spend) {
    this.#spend = spend;
    this.#filter = filter;
  }

  matches(root: BranchNode, user: string): boolean {
    const filter = this.#filter;
    if (filter === undefined) return true;
    if (this.#last?.root !== root)
      this.#last = outcomeOf(root, () => this.#spend(user, (budget) => filter.matches(root, budget)));
    return this.#last.get();
  }
}

/** A datastore's filter, or none, which runs once on a root for all who use it with the same rights. */
export class SharedSelectionFilter {
  readonly filter: Filter | undefined;
  readonly #spend: Spend;
  readonly #views = new WeakMap<Rights, Outcome<View>>();
  #readings: WeakMap<Rights, Reading> | undefined;

  constructor(filter: Filter | undefined, spend: Spend) {
    this.#spend = spend;
    this.filter = filter;
  }

  get interests(): readonly Interest[] {
    return this.filter?.interests ?? EVERYTHING;
  }

  /** RFC 8641 §3.9: the filter sees only what may be read. */
  viewOf(readable: BranchNode, rights: Rights, user: string): View {
    const select = (budget: Budget): BranchNode => this.filter?.select(readable, budget) ?? readable;
    let last = this.#views.get(rights);
    if (last?.root !== readable) {
      last = outcomeOf(readable, () => new View(this.#spend(user, select)));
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
    const view = root.then((readable) => this.viewOf(readable, rights, caller.user));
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
    // That says nothing of the filter, and another user may have steps left.
    if (isOverAllowance(error)) throw error;
    return {
      root,
      get: () => {
        throw error;
      },
    };
  }
}
