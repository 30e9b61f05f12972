import { readTime } from './read-time.js';
import type { SyslogBody } from './syslog-message.js';

/** Cisco's counter, origin or sequence number. NX-OS leaves it empty, and IOS XR puts a node such as RP/0/CPU0 last. */
const CISCO_FIELD = /^(?:([\w.-]{0,255}): |(?:([\w.-]{1,255}) )?[A-Z]{1,4}\/[\w/]{1,32}:)/;
const MOST_CISCO_FIELDS = 3;
const UPTIME = /^(?:\d\d:\d\d:\d\d|\d{1,3}[ywd]\d{1,2}[wdh])(?=: )/;
/** An ASA puts a colon after it. BusyBox sends none, and its first word is a tag. */
const HOSTNAME = /^([\p{L}\d_](?:[\p{L}\d_.:-]{0,253}[\p{L}\d_])?) (?:: )?(?=.)/u;
const TAG = /^([^ :[%][^ :[]{0,127})(?:\[([^ \]]{1,128})\])?:(?: |$)/;
/** %FACILITY-SEVERITY-MNEMONIC, of Cisco and of Junos with explicit-priority */
const MNEMONIC = /^%([A-Z][\w-]{0,63}-[0-7]-\w{1,64}) ?:(?: |$)/;
const JUNOS_TAG = /^([A-Z][A-Z\d]{1,31}_[A-Z\d_]{1,63}): /;

type Header = Omit<SyslogBody, 'appName' | 'processId' | 'messageId'>;

/** RFC 3164 §4.1.2 and §4.1.3, as devices bend them. What is not recognised stays in the text. */
export function parseRfc3164(body: string, now: number): SyslogBody {
  const header = readCiscoHeader(body, now) ?? readHeader(body.replace(/^ /, ''), now);
  const [tag = '', appName, processId] = TAG.exec(header.text) ?? [];
  const content = header.text.slice(tag.length);
  const [id = '', messageId] = MNEMONIC.exec(content) ?? (tag === '' ? null : JUNOS_TAG.exec(content)) ?? [];
  return { ...header, appName, processId, messageId, text: content.slice(id.length) };
}

function readHeader(body: string, now: number): Header {
  const time = readTime(body, now);
  if (time === undefined) return { text: body };
  const rest = body.slice(time.text.length);
  const [host = '', hostname] = rest.startsWith(' ') ? (HOSTNAME.exec(rest.slice(1)) ?? []) : [];
  const text = rest.replace(/^ ?:? ?/, '').slice(host.length);
  return { deviceTime: time.text, time: time.time, hostname, text };
}

/** A word with a colon is Cisco's only if a number goes with it or a mnemonic follows. Otherwise it is a tag. */
function readCiscoHeader(body: string, now: number): Header | undefined {
  let text = body;
  let sequence: number | undefined;
  let hostname: string | undefined;
  for (let count = 0; count < MOST_CISCO_FIELDS; count += 1) {
    const [field, word = '', nodeHost] = CISCO_FIELD.exec(text) ?? [];
    if (field === undefined) break;
    if (/^\d{1,10}$/.test(word)) sequence = Number(word);
    else if (word === '' || hostname === undefined) hostname = nodeHost ?? (word || hostname);
    else break;
    text = text.slice(field.length);
    const time = readTime(text, now);
    const deviceTime = time?.text ?? UPTIME.exec(text)?.[0];
    const rest = deviceTime === undefined ? text : text.slice(deviceTime.length).replace(/^ ?:? ?/, '');
    const isCisco = (sequence !== undefined && deviceTime !== undefined) || MNEMONIC.test(rest);
    if (isCisco) return { sequence, hostname, deviceTime, time: time?.time, text: rest };
  }
  return undefined;
}
