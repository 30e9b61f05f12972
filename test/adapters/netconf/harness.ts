import { onTestFinished } from 'vitest';
import { DeviceAdapter } from '../../../src/adapters/device/device-adapter.js';
import { netconfLink } from '../../../src/adapters/netconf/netconf-link.js';
import { systemClock } from '../../../src/clock.js';
import { compileDeviceSchema } from '../../../src/gateway/devices/compile-device-schema.js';
import { recordingLogger } from '../../support/recording-logger.js';

/** A link to anything with a host, a port and credentials. `pin.key` is the pinned host key. */
export function linkTo({ host, port, username, password, privateKey }, { settings, context, pin = {}, callHome } = {}) {
  const hostKey = { get: async () => pin.key, learn: async (key) => void Object.assign(pin, { key }) };
  const link = netconfLink(
    {
      host,
      port,
      username,
      password,
      privateKey,
      callsHome: false,
      allowsLegacyAlgorithms: false,
      hostKey,
      ...settings,
    },
    {
      name: 'r1',
      clock: systemClock,
      logger: recordingLogger().logger,
      timeoutMs: 30_000,
      mostReplyBytes: 1_000_000,
      compile: compileDeviceSchema,
      ...context,
    },
    callHome,
  );
  return {
    async connect(signal = new AbortController().signal) {
      const session = await link.connect(signal);
      onTestFinished(() => session.close());
      return session;
    },
  };
}

/** A session, an adapter on it, and what its listener has heard. */
export async function connectTo(device, options = {}) {
  const session = await linkTo(device, options).connect();
  const clock = options.context?.clock ?? systemClock;
  const { logger } = recordingLogger();
  const adapter = new DeviceAdapter(session, { name: 'r1', clock, logger, pollMs: 1000, record: async () => {} });
  onTestFinished(() => adapter.close());
  const heard = { events: [], configChanges: 0 };
  const lost = new Promise((onLost) => {
    session.listen({
      onEvent: (event) => heard.events.push(event),
      onConfigChange: () => heard.configChanges++,
      onLost,
    });
  });
  return { session, adapter, heard, lost };
}
