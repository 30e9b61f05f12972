import { announceModules, type ModulesOptions } from '../mount/announce-modules.js';
import { USUAL_RETENTION } from '../mount/streams/stream-definition.js';
import { StreamSet, type StreamSetOptions } from '../mount/streams/stream-set.js';
import type { Log } from '../storage/storage.js';
import type { Schema } from '../yang/schema.js';
import { clearScope, DEVICE_SCOPES, scopeOf } from './devices/device-store.js';
import type { OpenedSite, SiteContext } from './open-site.js';

type Context = Pick<SiteContext, 'storage' | 'clock' | 'logger'>;

interface StreamsOptions extends Pick<StreamSetOptions, 'adapter' | 'commits' | 'definitions'> {
  /** Undefined for the gateway's own mount. */
  readonly device?: string;
}

/** The streams of a mount, with the news of its modules on them. */
export async function openStreams({ device, ...options }: StreamsOptions, context: Context): Promise<StreamSet> {
  const { storage, clock } = context;
  const scope = device === undefined ? '' : scopeOf(device);
  const logger = device === undefined ? context.logger : context.logger.child({ device });
  const streams = await StreamSet.open({ ...options, storage, prefix: `${scope}streams/`, clock, logger });
  await announce(scope, { schema: options.adapter.schema, stream: streams.netconf }, { storage, clock, logger });
  return streams;
}

/** Tells the subscribers of a site that is about to be replaced. The next site then has no news to repeat. */
export function announceNextModules(device: string, old: OpenedSite, schema: Schema, context: Context): Promise<void> {
  return announce(scopeOf(device), { schema, stream: old.streamSet.netconf, streamSchema: old.mount.schema }, context);
}

async function announce(
  scope: string,
  options: Pick<ModulesOptions, 'schema' | 'stream' | 'streamSchema'>,
  { storage: { keyValue }, clock, logger }: Context,
): Promise<void> {
  try {
    await announceModules({ ...options, keyValue, key: `${scope}modules`, time: clock.now() });
  } catch (error) {
    logger.warn({ err: error }, 'Could not store which modules there are. The next start tries again.');
  }
}

/**
 * A program may leave a device out of one start by mistake, so what is stored of it goes only once its events have aged
 * out. `present` holds the configured devices too.
 */
export async function forgetDevices(present: ReadonlySet<string>, { storage, clock, logger }: Context): Promise<void> {
  const since = clock.now() - USUAL_RETENTION.ageMs;
  try {
    const names = [...(await storage.keyValue.keys(DEVICE_SCOPES)), ...(await storage.logNames(DEVICE_SCOPES))];
    for (const device of new Set(names.map((name) => name.split('/')[1] ?? ''))) {
      if (present.has(device)) continue;
      const logs = (await storage.logNames(scopeOf(device))).map((name) => storage.log(name));
      if ((await Promise.all(logs.map((log) => hasRecordAfter(log, since)))).includes(true)) continue;
      await clearScope(storage, device);
    }
  } catch (error) {
    logger.warn({ err: error }, 'Could not delete the logs of devices that are gone');
  }
}

async function hasRecordAfter(log: Log, time: number): Promise<boolean> {
  for await (const _record of log.read({ time: time + 1 })) return true;
  return false;
}
