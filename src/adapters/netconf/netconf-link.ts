import { unreachableError } from '../device/device-errors.js';
import type { DeviceLink, DeviceSession, LinkContext } from '../device/device-session.js';
import type { CallHome } from './call-home.js';
import { Channels } from './channels.js';
import { NetconfSession } from './netconf-session.js';
import type { NetconfSettings } from './netconf-settings.js';
import { StartupCopy } from './writing/startup-copy.js';

export function netconfLink(settings: NetconfSettings, context: LinkContext, callHome?: CallHome): DeviceLink {
  const startup = new StartupCopy(context);
  return {
    async connect(signal): Promise<DeviceSession> {
      const channels = new Channels(settings, context, callHome);
      const giveUp = (): void => channels.end(unreachableError(context.name, 'The attempt to connect was given up.'));
      if (signal.aborted) giveUp();
      signal.addEventListener('abort', giveUp);
      try {
        const session = await NetconfSession.open(channels, settings.yangFolder, startup, context);
        channels.throwIfEnded();
        return session;
      } catch (error) {
        channels.end(error);
        throw error;
      } finally {
        signal.removeEventListener('abort', giveUp);
      }
    },
  };
}
