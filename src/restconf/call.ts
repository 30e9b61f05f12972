import type { Caller } from '../mount/datastore-adapter.js';
import type { Mount } from '../mount/mount.js';
import type { AccessPolicy } from '../mount/rights/rights.js';
import type { Subscriptions } from '../subscriptions/subscriptions.js';
import type { RestconfRequest, RestconfResponse } from './exchange.js';
import type { Query } from './request/parse-query.js';

/** A mount, and where it is served. */
export interface Site {
  /** Such as `/restconf`. */
  readonly root: string;
  readonly mount: Mount;
  readonly subscriptions: Subscriptions;
  readonly limits: RequestLimits;
}

export interface RequestLimits {
  readonly bodyNesting: number;
  /** For the `where` of a whole list. */
  readonly filterSteps: number;
}

export interface SiteMap {
  readonly own: Site;
  /** For a name below `/devices`. */
  doorOf(device: string): DeviceDoor | undefined;
}

/** The way to a device's site, which may not be there yet. */
export interface DeviceDoor {
  /** Says who may learn that the device exists. */
  readonly policy: AccessPolicy;
  /** It may wait a little, and rejects if there is no site. */
  reach(): Promise<Site> | Site;
}

/** A request whose URL, method and query have been understood. */
export interface Call extends Site {
  readonly request: RestconfRequest;
  readonly caller: Caller;
  readonly query: Query;
}

export interface Method {
  /** The query parameters that it takes. */
  readonly parameters?: readonly string[];
  run(call: Call): RestconfResponse | Promise<RestconfResponse>;
}

/** What a resource allows. HEAD and OPTIONS follow from these. */
export type Methods = Partial<Record<'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE', Method>>;
