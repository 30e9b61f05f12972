import { formatTime } from '../../clock.js';
import { buildNotification, type Notification } from '../../mount/notification.js';
import { USUAL_RETENTION } from '../../mount/streams/stream-definition.js';
import type { Definitions } from '../../mount/streams/stream-set.js';
import type { Schema } from '../../yang/schema.js';
import type { SyslogMessage } from './syslog-message.js';

export const SYSLOG_STREAM = 'syslog';

/** A device has it even while nothing listens for syslog, so that its log outlasts a start without that setting. */
export const SYSLOG_STREAMS: Definitions = new Map([
  [
    SYSLOG_STREAM,
    { description: "The device's syslog, if the gateway listens for it.", retention: USUAL_RETENTION, origin: 0 },
  ],
]);

/** RFC 5424 §6.2.1 */
const FACILITIES = [
  ...'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit console cron2'.split(' '),
  ...'local0 local1 local2 local3 local4 local5 local6 local7'.split(' '),
];
const SEVERITIES = 'emergency alert critical error warning notice info debug'.split(' ');

/** Its event time is that of its arrival, since a device's clock may be anywhere. */
export function syslogEvent(schema: Schema, message: SyslogMessage, isTruncated: boolean, now: number): Notification {
  const fields = {
    facility: FACILITIES[message.facility],
    severity: SEVERITIES[message.severity],
    timestamp: message.time === undefined ? undefined : formatTime(message.time),
    'device-time': message.deviceTime,
    hostname: message.hostname,
    'app-name': message.appName,
    'proc-id': message.processId,
    'msg-id': message.messageId,
    sequence: message.sequence,
    'structured-data': message.structuredData,
    text: message.text,
    truncated: isTruncated || undefined,
  };
  return buildNotification(schema, ['yangway-syslog', 'message'], fields, now);
}
