import type { AccessControl } from '../access/nacm/access-control.js';
import { checkRulePaths } from '../access/nacm/check-rule-paths.js';
import { MountPolicy } from '../access/nacm/mount-policy.js';
import { NACM } from '../access/nacm/read-nacm.js';
import { LocalAdapter, type LocalOptions } from '../adapters/local/local-adapter.js';
import type { DatastoreAdapter } from '../mount/datastore-adapter.js';
import { Mount } from '../mount/mount.js';
import type { Definitions } from '../mount/streams/stream-set.js';
import { DevicesAdapter } from './devices/devices-adapter.js';
import type { Fleet } from './devices/fleet.js';
import { refuseDeviceState, serveDevices } from './devices/serve-devices.js';
import { serveHistory } from './history/serve-history.js';
import { initialData } from './initial-data.js';
import { type OpenedSite, openSite, type SiteContext } from './open-site.js';
import { openStreams } from './open-streams.js';
import { publishEvents } from './publish-events.js';
import { readStateUpdate } from './read-state-update.js';
import { streamDefinitions } from './stream-definitions.js';

export interface LocalSite extends OpenedSite {
  readonly local: LocalAdapter;
  /** It has not been started. */
  readonly fleet: Fleet;
}

export interface LocalSiteOptions extends Pick<LocalOptions, 'schema' | 'storage' | 'limits'> {
  /** Puts something between the mount and the datastore. It is called before anything else watches the datastore. */
  readonly wrap?: (local: LocalAdapter) => Promise<DatastoreAdapter>;
  readonly fleetOn: (local: LocalAdapter) => Fleet;
}

/** The gateway's own RESTCONF server, on its own datastore. Closing its adapter, streams and subscriptions stops it. */
export async function openLocalSite(options: LocalSiteOptions, context: SiteContext): Promise<LocalSite> {
  const { schema, wrap } = options;
  const { clock, logger, accessControl } = context;
  const local = await LocalAdapter.open({ ...options, clock, logger, initial: initialData(schema) });
  const fleet = options.fleetOn(local);
  const adapter = new DevicesAdapter((await wrap?.(local)) ?? local, local, fleet, logger);
  followRules(local, accessControl);
  const definitions = (): Definitions => streamDefinitions(local.running.durable.root);
  const streamSet = await openStreams({ adapter, commits: local.commits, definitions }, context);
  const mount = new Mount(adapter, new MountPolicy(accessControl, schema), streamSet.byName);

  mount.checkEdits(({ before, after }) => checkRulePaths(before, after, schema));
  mount.addState(NACM, () => ({
    'denied-operations': accessControl.denials.operation,
    'denied-data-writes': accessControl.denials.write,
    'denied-notifications': accessControl.denials.notification,
  }));
  mount.handle('yangway:publish', async ({ input }) => {
    await publishEvents(input, mount, local.operational, clock);
    return {};
  });
  mount.handle('yangway:update-state', ({ input }) => {
    const update = readStateUpdate(input, schema);
    mount.requireNotProvided([update]);
    refuseDeviceState(update);
    local.updateState(update);
    return {};
  });
  serveHistory(mount, local);
  serveDevices(mount, fleet);
  return { ...openSite('/restconf', mount, context), streamSet, local, fleet };
}

/** This watches before any subscription does, so a commit's new rules hold for the news of that very commit. */
function followRules(local: LocalAdapter, accessControl: AccessControl): void {
  accessControl.configure(local.running.durable.root);
  local.watch({
    onChange(datastore, { after }): void {
      if (datastore === 'running') accessControl.configure(after);
    },
  });
}
