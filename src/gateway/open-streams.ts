import { announceModules } from '../mount/announce-modules.js';
import { USUAL_RETENTION } from '../mount/streams/stream-definition.js';
import { StreamSet, type StreamSetOptions } from '../mount/streams/stream-set.js';
import type { Log } from '../storage/storage.js';
import type { SiteContext } from './open-site.js';

const DEVICES = 'devices/';

type Context = Pick<SiteContext, 'storage' | 'clock' | 'logger'>;

interface StreamsOptions extends Pick<StreamSetOptions, 'adapter' | 'commits' | 'definitions'> {
  /** Undefined for the gateway's own mount. */
  readonly device?: string;
}

/** The streams of a mount, with the news of its modules on them. */
export async function openStreams({ device, ...options }: StreamsOptions, context: Context): Promise<StreamSet> {
  const { storage, clock } = context;
  const scope = device === undefined ? '' : `${DEVICES}${device}/`;
  const logger = device === undefined ? context.logger : context.logger.child({ device });
  const streams = await StreamSet.open({ ...options, storage, prefix: `${scope}streams/`, clock, logger });
  try {
    const [{ schema }, { keyValue }] = [options.adapter, storage];
    await announceModules({ schema, stream: streams.netconf, keyValue, key: `${scope}modules`, time: clock.now() });
  } catch (error) {
    logger.warn({ err: error }, 'Could not store which modules there are. The next start tries again.');
  }
  return streams;
}

/** A device may be left out of one start by mistake, so what is stored of it goes only once its events have aged out. */
export async function forgetDevices(present: ReadonlySet<string>, { storage, clock, logger }: Context): Promise<void> {
  const { keyValue } = storage;
  const since = clock.now() - USUAL_RETENTION.ageMs;
  try {
    const names = [...(await keyValue.keys(DEVICES)), ...(await storage.logNames(DEVICES))];
    for (const device of new Set(names.map((name) => name.split('/')[1] ?? ''))) {
      if (present.has(device)) continue;
      const logs = (await storage.logNames(`${DEVICES}${device}/`)).map((name) => storage.log(name));
      if ((await Promise.all(logs.map((log) => hasRecordAfter(log, since)))).includes(true)) continue;
      const keys = [`${DEVICES}${device}/modules`, ...(await keyValue.keys(`${DEVICES}${device}/streams/`))];
      await Promise.all(keys.map((key) => keyValue.delete(key)));
      await Promise.all(logs.map((log) => log.delete()));
    }
  } catch (error) {
    logger.warn({ err: error }, 'Could not delete the logs of devices that are gone');
  }
}

async function hasRecordAfter(log: Log, time: number): Promise<boolean> {
  for await (const _record of log.read({ time: time + 1 })) return true;
  return false;
}
