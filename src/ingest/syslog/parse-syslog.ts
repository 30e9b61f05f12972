import { parseRfc3164 } from './parse-rfc3164.js';
import { parseRfc5424 } from './parse-rfc5424.js';
import type { SyslogMessage } from './syslog-message.js';
import { visibleText } from './visible-text.js';

const HIGHEST_PRIORITY = 191;
/** user.notice, for a message that has none (RFC 3164 §4.3.3). */
const USUAL_PRIORITY = 13;
const TRAILERS = [0x00, 0x0a, 0x0d];

/** Anything is a message (RFC 3164 §4), except nothing at all. `now` is for a time without a year. */
export function parseSyslog(bytes: Buffer, now: number): SyslogMessage | undefined {
  const end = bytes.findLastIndex((byte) => !TRAILERS.includes(byte)) + 1;
  const line = withoutMark(visibleText(bytes.subarray(0, end)));
  if (line === '') return undefined;
  const [head = '', digits] = /^<(\d{1,3})>/.exec(line) ?? [];
  const hasPriority = Number(digits) <= HIGHEST_PRIORITY;
  const priority = hasPriority ? Number(digits) : USUAL_PRIORITY;
  const rest = withoutMark(line.slice(head.length));
  const body = hasPriority ? (parseRfc5424(rest, now) ?? parseRfc3164(rest, now)) : { text: line };
  return { ...body, facility: priority >> 3, severity: priority & 7, text: withoutMark(body.text) };
}

function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
