import type { Logger } from 'pino';
import type { Clock } from '../clock.js';
import type { Datastore } from '../mount/datastore-adapter.js';
import type { Mount } from '../mount/mount.js';
import type { Turns } from '../turns.js';
import type { SubscriptionLimits } from './limits.js';
import type { Load } from './load.js';
import type { SharedFilters } from './sharing/shared-filters.js';
import type { WatchedDatastore } from './sharing/watched-datastore.js';

/** What the subscriptions of all mounts share. */
export interface PublisherContext {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly limits: SubscriptionLimits;
  readonly load: Load;
}

/** What the subscriptions of one mount share. */
export interface Publisher extends PublisherContext {
  readonly mount: Mount;
  readonly filters: SharedFilters;
  readonly datastores: Readonly<Record<Datastore, WatchedDatastore>>;
  /** Readers of a log go one at a time, so that one page is in memory, however many they are. */
  readonly logTurns: Turns;
}
