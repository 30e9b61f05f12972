import type { Sessions } from '../access/sessions.js';
import type { Clock } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import { sessionFields } from '../mount/config-change-event.js';
import type { Mount } from '../mount/mount.js';
import { buildNotification } from '../mount/notification.js';
import { NETCONF_STREAM } from '../mount/streams/event-stream.js';

/** RFC 6470 §2.1, for the sessions of cookies. A request that brings its own credentials is no session. */
export function announceSessions(sessions: Sessions, { schema, streams }: Mount, clock: Clock): void {
  function announce(name: string, fields: Fields): void {
    const event = buildNotification(schema, ['ietf-netconf-notifications', name], fields, clock.now());
    streams.get(NETCONF_STREAM)?.report(event);
  }
  sessions.watch({
    onStart: (owner) => announce('netconf-session-start', sessionFields(owner)),
    onEnd: (owner, reason) =>
      announce('netconf-session-end', { ...sessionFields(owner), 'termination-reason': reason }),
  });
}
