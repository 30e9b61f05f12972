import type { AccessControl } from '../access/nacm/access-control.js';
import type { Mount } from '../mount/mount.js';
import type { StreamSet } from '../mount/streams/stream-set.js';
import { provideYangLibrary } from '../mount/yang-library.js';
import type { Site } from '../restconf/call.js';
import { provideCapabilities } from '../restconf/capabilities.js';
import { watchCommitTimes } from '../restconf/conditions/version.js';
import type { Storage } from '../storage/storage.js';
import type { PublisherContext } from '../subscriptions/publisher.js';
import { serveSubscriptions } from '../subscriptions/serve-subscriptions.js';

/** What the gateway's own site and those of its devices share. */
export interface SiteContext extends PublisherContext {
  readonly accessControl: AccessControl;
  readonly bodyNesting: number;
  readonly historyCommits: number;
  readonly storage: Storage;
}

export interface EndingSite extends Site {
  /** Ends its subscriptions, and lets go of all that it watches. */
  end(): void;
}

export interface OpenedSite extends EndingSite {
  readonly streamSet: StreamSet;
}

/** Adds to a mount what every RESTCONF server has. */
export function openSite(root: string, mount: Mount, context: SiteContext): EndingSite {
  provideYangLibrary(mount);
  const limits = { bodyNesting: context.bodyNesting, filterSteps: context.limits.filterSteps };
  const site = { root, mount, limits, subscriptions: serveSubscriptions(mount, context) };
  provideCapabilities(site);
  const stopWatching = watchCommitTimes(mount);
  const end = (): void => {
    stopWatching();
    site.subscriptions.close();
  };
  return { ...site, end };
}
