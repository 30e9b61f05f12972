import { diff } from '../../data/diff.js';
import type { Change } from '../../data/edit.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import type { Notification } from '../../mount/notification.js';
import type { Schema } from '../../yang/schema.js';
import { pushUpdate } from './push-messages.js';

/** The way from one view to another, as all the subscribers who take it share it. */
export interface Step {
  readonly changes: readonly Change[];
  /** The push-change-updates made of it so far, by all else that they depend on. */
  readonly updates: Map<string, Notification>;
}

/** What a filter selects, at one moment, of what a reader may see of a datastore. */
export class View {
  readonly selected: BranchNode;
  #steps: WeakMap<View, Step> | undefined;
  /** The complete one, and the one marked incomplete. Their encodings go with them, so only their readers hold them. */
  readonly #updates: WeakRef<Notification>[] = [];

  constructor(selected: BranchNode) {
    this.selected = selected;
  }

  pushUpdate(schema: Schema, isIncomplete = false): Notification {
    const known = this.#updates[Number(isIncomplete)]?.deref();
    if (known !== undefined) return known;
    const update = pushUpdate(schema, this.selected, isIncomplete);
    this.#updates[Number(isIncomplete)] = new WeakRef(update);
    return update;
  }

  /** RFC 8641 §3.3, step 3. */
  stepFrom(earlier: View): Step {
    this.#steps ??= new WeakMap();
    const step = this.#steps.get(earlier) ?? {
      changes: narrowChanges(diff(earlier.selected, this.selected)),
      updates: new Map(),
    };
    // Nothing would ever drop a step from a view to itself.
    if (earlier !== this) this.#steps.set(earlier, step);
    return step;
  }
}
