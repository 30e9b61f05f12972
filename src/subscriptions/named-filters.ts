import { quote, RestconfError } from '../errors.js';
import type { Transition } from '../mount/datastore-adapter.js';
import type { Publisher } from './publisher.js';
import type { Subscription } from './subscription.js';
import { subscriptionError } from './subscription-error.js';
import { filtersIn, findNamedFilter, namedFilters, readNamedFilter } from './terms/read-selection.js';
import type { Selection, Terms } from './terms/terms.js';

/** A named filter that could not be used is refused when it is written, and not when someone comes to use it. */
export function checkNamedFilters({ before, after }: Transition, { filters }: Publisher): void {
  if (filtersIn(before) === filtersIn(after)) return;
  for (const kind of ['stream', 'datastore'] as const) {
    const unchanged = new Set(namedFilters(kind, before));
    for (const entry of namedFilters(kind, after).filter((each) => !unchanged.has(each))) {
      const selection = readNamedFilter(kind, entry);
      try {
        if (kind === 'stream') filters.forStream(selection);
        else filters.forDatastore(selection);
      } catch (error) {
        if (!(error instanceof RestconfError)) throw error;
        throw subscriptionError('filter-unsupported', `In the filter ${quote(selection.name ?? '')}: ${error.message}`);
      }
    }
  }
}

/** RFC 8639 §2.7.2 and §2.7.3: a change to a named filter, or to the right to read it, reaches those who use it. */
export function followNamedFilter(subscription: Subscription, publisher: Publisher): void {
  const running = publisher.datastores.running.root;
  const { terms, owner, id } = subscription;
  const { kind, selection, filter } = terms.target;
  // Without a root, there has been no commit since the filter was read.
  if (selection.name === undefined || running === undefined || subscription.isPastStopTime) return;
  try {
    const entry = findNamedFilter(kind, selection.name, publisher.mount.readable(owner, 'running', running));
    const target = entry && withSelection(terms.target, readNamedFilter(kind, entry), publisher);
    if (target === undefined) subscription.terminate('filter-unavailable');
    else if (target.filter !== filter) subscription.modify({ ...terms, target });
  } catch (error) {
    publisher.logger.warn({ id, err: error }, 'A subscription cannot use its named filter');
    subscription.terminate('filter-unavailable');
  }
}

function withSelection(target: Terms['target'], selection: Selection, { filters }: Publisher): Terms['target'] {
  if (target.kind === 'stream') return { ...target, selection, filter: filters.forStream(selection) };
  return { ...target, selection, filter: filters.forDatastore(selection) };
}
