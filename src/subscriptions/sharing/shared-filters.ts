import { writeDocument } from '../../data/codecs/write-document.js';
import type { Filter } from '../../data/filters/filter.js';
import { jsonPathFilter } from '../../data/filters/jsonpath-filter.js';
import { subtreeFilter } from '../../data/filters/subtree-filter.js';
import { xpathFilter } from '../../data/filters/xpath-filter.js';
import { WeakCache } from '../../weak-cache.js';
import type { Schema } from '../../yang/schema.js';
import type { SubscriptionLimits } from '../limits.js';
import type { WrittenFilter } from '../terms/terms.js';
import type { FilterAllowance } from './filter-allowance.js';
import { SharedEventFilter, SharedSelectionFilter, type Spend } from './shared-filter.js';

/** Gives the same filter to all who write the same. Each throws if it cannot be compiled. */
export class SharedFilters {
  readonly #schema: Schema;
  readonly #onEvent: Spend;
  readonly #onDatastore: Spend;
  readonly #forStreams = new WeakCache<SharedEventFilter>();
  readonly #forDatastores = new WeakCache<SharedSelectionFilter>();

  constructor(schema: Schema, limits: SubscriptionLimits, allowance: FilterAllowance) {
    this.#schema = schema;
    this.#onEvent = (user, work) => allowance.spend(user, limits.eventFilterSteps, work);
    this.#onDatastore = (user, work) => allowance.spend(user, limits.filterSteps, work);
  }

  forStream(written: WrittenFilter): SharedEventFilter {
    const { jsonpath } = written;
    return this.#forStreams.obtain(keyOf(written), () => {
      const filter = jsonpath === undefined ? this.#compile(written) : jsonPathFilter(jsonpath, this.#schema);
      return new SharedEventFilter(filter, this.#onEvent);
    });
  }

  forDatastore(written: WrittenFilter): SharedSelectionFilter {
    const make = (): SharedSelectionFilter => new SharedSelectionFilter(this.#compile(written), this.#onDatastore);
    return this.#forDatastores.obtain(keyOf(written), make);
  }

  #compile({ xpath, subtree }: WrittenFilter): Filter | undefined {
    if (xpath !== undefined) return xpathFilter(xpath, this.#schema);
    return subtree && subtreeFilter(subtree, this.#schema);
  }
}

function keyOf({ xpath, jsonpath, subtree }: WrittenFilter): string {
  return JSON.stringify([xpath, jsonpath, subtree?.encoding, subtree && writeDocument(subtree, { indent: false })]);
}
