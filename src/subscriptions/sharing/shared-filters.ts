import { writeDocument } from '../../data/codecs/write-document.js';
import type { Filter } from '../../data/filters/filter.js';
import { jsonPathFilter } from '../../data/filters/jsonpath-filter.js';
import { subtreeFilter } from '../../data/filters/subtree-filter.js';
import { xpathFilter } from '../../data/filters/xpath-filter.js';
import type { Schema } from '../../yang/schema.js';
import type { SubscriptionLimits } from '../limits.js';
import type { WrittenFilter } from '../terms/terms.js';
import { SharedEventFilter, SharedSelectionFilter } from './shared-filter.js';

/** Gives the same filter to all who write the same. Each throws if it cannot be compiled. */
export class SharedFilters {
  readonly #schema: Schema;
  readonly #limits: SubscriptionLimits;
  readonly #forStreams = new Pool<SharedEventFilter>();
  readonly #forDatastores = new Pool<SharedSelectionFilter>();

  constructor(schema: Schema, limits: SubscriptionLimits) {
    this.#schema = schema;
    this.#limits = limits;
  }

  forStream(written: WrittenFilter): SharedEventFilter {
    const steps = this.#limits.eventFilterSteps;
    return this.#forStreams.get(keyOf(written), () => {
      const { jsonpath } = written;
      return new SharedEventFilter(
        jsonpath === undefined ? this.#compile(written, steps) : jsonPathFilter(jsonpath, this.#schema, steps),
      );
    });
  }

  forDatastore(written: WrittenFilter): SharedSelectionFilter {
    const steps = this.#limits.filterSteps;
    return this.#forDatastores.get(keyOf(written), () => new SharedSelectionFilter(this.#compile(written, steps)));
  }

  #compile({ xpath, subtree }: WrittenFilter, steps: number): Filter | undefined {
    if (xpath !== undefined) return xpathFilter(xpath, this.#schema, steps);
    return subtree && subtreeFilter(subtree, this.#schema, steps);
  }
}

function keyOf({ xpath, jsonpath, subtree }: WrittenFilter): string {
  return JSON.stringify([xpath, jsonpath, subtree?.encoding, subtree && writeDocument(subtree, { indent: false })]);
}

/** It holds a value only for as long as something else does. */
class Pool<Value extends object> {
  readonly #values = new Map<string, WeakRef<Value>>();
  readonly #registry = new FinalizationRegistry<string>((key) => {
    if (this.#values.get(key)?.deref() === undefined) this.#values.delete(key);
  });

  get(key: string, make: () => Value): Value {
    const known = this.#values.get(key)?.deref();
    if (known !== undefined) return known;
    const value = make();
    this.#values.set(key, new WeakRef(value));
    this.#registry.register(value, key);
    return value;
  }
}
