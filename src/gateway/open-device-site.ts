import { MountPolicy } from '../access/nacm/mount-policy.js';
import { addHandlers } from '../adapters/program/add-handlers.js';
import type { HandlerRunner } from '../adapters/program/handler-runner.js';
import { ProgramAdapter } from '../adapters/program/program-adapter.js';
import { quote, RestconfError } from '../errors.js';
import { Mount } from '../mount/mount.js';
import type { StreamSet } from '../mount/streams/stream-set.js';
import { SN } from '../subscriptions/names.js';
import type { DeviceOptions } from './gateway.js';
import { DeviceHistory } from './history/device-history.js';
import { serveDeviceHistory } from './history/serve-device-history.js';
import { loadDeviceSchema } from './load-gateway-schema.js';
import { type OpenedSite, openSite, type SiteContext } from './open-site.js';
import { openStreams } from './open-streams.js';
import { checkSettings } from './settings/check-settings.js';

const DEVICE_NAME = /^\w[\w.-]{0,127}$/;

/** A RESTCONF server of its own for a program's adapter. */
export async function openDeviceSite(
  name: string,
  options: DeviceOptions,
  runner: HandlerRunner,
  context: SiteContext,
): Promise<OpenedSite> {
  let streamSet: StreamSet | undefined;
  try {
    const { adapter, operations, state, yang, yangPath, features, ...others } = options;
    const [other] = Object.keys(others);
    if (other !== undefined) throw invalid(`There is no option ${quote(other)}.`);
    if (!DEVICE_NAME.test(name)) throw invalid('A name is made of letters, digits, "_", "-" and ".".');
    if (typeof adapter?.read !== 'function') throw invalid('It needs an "adapter" with a "read" function.');
    const schema = loadDeviceSchema(checkSettings({ yang, yangPath, features }));
    const policy = new MountPolicy(context.accessControl, schema, name);
    const history = await DeviceHistory.open(name, context);
    const source = new ProgramAdapter(schema, adapter, runner, context.clock, history.record.bind(history));
    streamSet = await openStreams({ adapter: source, device: name }, context);
    const mount = new Mount(source, policy, streamSet.byName);
    // The adapter is not asked to store named filters, so a device has none.
    mount.provide(`${SN}:filters`, () => ({}));
    serveDeviceHistory(mount, history);
    const site = openSite(`/devices/${name}/restconf`, mount, context);
    addHandlers(mount, { operations, state }, runner);
    return { ...site, streamSet };
  } catch (error) {
    await streamSet?.close();
    if (!(error instanceof RestconfError)) throw error;
    throw new RestconfError(error.tag, `In the device ${quote(name)}: ${error.message}`, error.details);
  }
}

function invalid(message: string): RestconfError {
  return new RestconfError('invalid-value', message);
}
