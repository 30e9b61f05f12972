import { readTime } from './read-time.js';
import type { SyslogBody } from './syslog-message.js';

/** VERSION SP TIMESTAMP SP HOSTNAME SP APP-NAME SP PROCID SP MSGID, where devices overstep the fields' lengths */
const HEADER = /^1 (-|\d{4}-[^ ]{1,40}) ([^ ]{1,255}) ([^ ]{1,255}) ([^ ]{1,255}) ([^ ]{1,255})(?: |$)/;
/** STRUCTURED-DATA = NILVALUE / 1*("[" SD-ID *(SP PARAM-NAME "=" %d34 PARAM-VALUE %d34) "]") */
const STRUCTURED_DATA = /^(?:-|((?:\[[^ =\]"]+(?: [^ =\]"]+="(?:[^"\\]|\\.)*")*\])+))(?: |$)/;

/** RFC 5424 §6. Undefined for another form. Structured data that is broken stays in the text. */
export function parseRfc5424(body: string, now: number): SyslogBody | undefined {
  const header = HEADER.exec(body);
  if (header === null) return undefined;
  const [deviceTime, hostname, appName, processId, messageId] = header
    .slice(1)
    .map((field) => (field === '-' ? undefined : field));
  const rest = body.slice(header[0].length);
  const [data = '', structuredData] = STRUCTURED_DATA.exec(rest) ?? [];
  const time = deviceTime === undefined ? undefined : readTime(deviceTime, now)?.time;
  return { deviceTime, time, hostname, appName, processId, messageId, structuredData, text: rest.slice(data.length) };
}
