import { expect, it } from 'vitest';
import { parseSyslog } from '../../../src/ingest/syslog/parse-syslog.js';

const NOW = Date.parse('2030-01-01T00:00:10Z');
const at = Date.parse;
const parse = (text, now = NOW) => parseSyslog(Buffer.from(text, 'latin1'), now);
const MARK = '\xef\xbb\xbf';
const UPDOWN = { messageId: 'LINK-3-UPDOWN', text: 'Gi0/1: down' };

it.each([
  [
    `1 2003-08-24T05:14:15.000003-07:00 a.example su 87 ID47 [x@1 a="q\\"] \\\\" b=""][y] ${MARK}caf\xc3\xa9`,
    {
      deviceTime: '2003-08-24T05:14:15.000003-07:00',
      time: at('2003-08-24T12:14:15Z'),
      hostname: 'a.example',
      appName: 'su',
      processId: '87',
      messageId: 'ID47',
      structuredData: '[x@1 a="q\\"] \\\\" b=""][y]',
      text: 'café',
    },
  ],
  ['1 - - - - - -', { text: '' }],
  ['1 - - - - - [junos@2636 user="ops"]', { structuredData: '[junos@2636 user="ops"]', text: '' }],
  ['1 - - - - - [broken a="b] text', { text: '[broken a="b] text' }],
  ['1 2029-02-30T00:00:00Z - - - - - x', { deviceTime: '2029-02-30T00:00:00Z', text: 'x' }],
  ['1 of 2 fans has just failed', { text: '1 of 2 fans has just failed' }],
  [
    'Oct  1 22:14:15 gw su[12]: a: b',
    { deviceTime: 'Oct  1 22:14:15', hostname: 'gw', appName: 'su', processId: '12', text: 'a: b' },
  ],
  ['Oct 11 22:14:15 2001:db8::1 up', { deviceTime: 'Oct 11 22:14:15', hostname: '2001:db8::1', text: 'up' }],
  [
    '2029-03-01T10:00:00+01:00 gw a: b',
    { deviceTime: '2029-03-01T10:00:00+01:00', time: at('2029-03-01T09:00Z'), hostname: 'gw', appName: 'a', text: 'b' },
  ],
  // BusyBox
  [
    'Oct 11 22:14:15 dropbear[7]: Exit',
    { deviceTime: 'Oct 11 22:14:15', appName: 'dropbear', processId: '7', text: 'Exit' },
  ],
  ['Oct 11 22:14:15 CRON: ran', { deviceTime: 'Oct 11 22:14:15', appName: 'CRON', text: 'ran' }],
  ['kernel: eth0: link up', { appName: 'kernel', text: 'eth0: link up' }],
  ['ntpd: Mar  1 10:00:00: stepped', { appName: 'ntpd', text: 'Mar  1 10:00:00: stepped' }],
  ['see http://example.net', { text: 'see http://example.net' }],
  // Cisco's IOS, NX-OS, ASA and IOS XR
  [
    '12: *Mar  1 18:46:11.123: %LINK-3-UPDOWN: Gi0/1: down',
    { sequence: 12, deviceTime: '*Mar  1 18:46:11.123', ...UPDOWN },
  ],
  [
    '12: r1: 000045: Mar  1 2029 18:46:11 UTC: %LINK-3-UPDOWN: Gi0/1: down',
    {
      sequence: 45,
      hostname: 'r1',
      deviceTime: 'Mar  1 2029 18:46:11 UTC',
      time: at('2029-03-01T18:46:11Z'),
      ...UPDOWN,
    },
  ],
  [
    '12: Mar  1 18:46:11 CEST: %LINK-3-UPDOWN: Gi0/1: down',
    { sequence: 12, deviceTime: 'Mar  1 18:46:11 CEST', ...UPDOWN },
  ],
  ['12: 1w2d: %LINK-3-UPDOWN: Gi0/1: down', { sequence: 12, deviceTime: '1w2d', ...UPDOWN }],
  ['12: %LINK-3-UPDOWN: Gi0/1: down', { sequence: 12, ...UPDOWN }],
  [': 2029 Mar  1 18:46:11 PST: %LINK-3-UPDOWN: Gi0/1: down', { deviceTime: '2029 Mar  1 18:46:11 PST', ...UPDOWN }],
  [
    'Mar 01 2029 18:46:11 asa1 : %ASA-6-302013: Built',
    { deviceTime: 'Mar 01 2029 18:46:11', hostname: 'asa1', messageId: 'ASA-6-302013', text: 'Built' },
  ],
  [
    'Mar 01 2029 18:46:11: %ASA-6-302013: Built',
    { deviceTime: 'Mar 01 2029 18:46:11', messageId: 'ASA-6-302013', text: 'Built' },
  ],
  [
    '45: xr1 RP/0/RSP0/CPU0:Mar  1 18:46:11.123 : config[65]: %MGBL-SYS-5-CONFIG_I : Done',
    {
      sequence: 45,
      hostname: 'xr1',
      deviceTime: 'Mar  1 18:46:11.123',
      appName: 'config',
      processId: '65',
      messageId: 'MGBL-SYS-5-CONFIG_I',
      text: 'Done',
    },
  ],
  // Junos
  [
    'Mar  1 18:46:11.123 2029 mx1 mib2d[15]: SNMP_TRAP_LINK_DOWN: ifIndex 5',
    {
      deviceTime: 'Mar  1 18:46:11.123 2029',
      hostname: 'mx1',
      appName: 'mib2d',
      processId: '15',
      messageId: 'SNMP_TRAP_LINK_DOWN',
      text: 'ifIndex 5',
    },
  ],
  [
    'Mar  1 18:46:11 mx1 /kernel: %KERN-4-FAN_FAIL: fan',
    { deviceTime: 'Mar  1 18:46:11', hostname: 'mx1', appName: '/kernel', messageId: 'KERN-4-FAN_FAIL', text: 'fan' },
  ],
])('reads %j', (body, expected) => {
  expect(parse(`<165>${body}`)).toEqual({ facility: 20, severity: 5, ...expected });
});

it.each(['no priority', '<192>too high', '<>empty'])('takes %j whole, as user.notice', (text) => {
  expect(parse(text)).toEqual({ facility: 1, severity: 5, text });
});

it.each([
  ['Dec 31 23:59:59', '2030-01-01T00:00:10Z', '2029-12-31T23:59:59Z'],
  ['Jan  1 00:00:01', '2029-12-31T23:59:00Z', '2030-01-01T00:00:01Z'],
  ['Feb 29 12:00:00', '2029-01-01T00:00:00Z', '2028-02-29T12:00:00Z'],
])('puts %s in the year nearest to %s', (written, now, time) => {
  expect(parse(`<0>1: ${written} UTC: x`, at(now)).time).toBe(at(time));
});

it.each([
  ['Z\xfcrich', 'Zürich'],
  ['Z\xc3\xbcrich \xe2\x82', 'Zürich â\\x82'],
  [`${MARK}Z\xfcrich`, 'Z\\xfcrich'],
  ['a\0b\tc\nd\x1b\x7f\xc2\x85 \r\n\0', 'a\\x00b\\x09c\\x0ad\\x1b\\x7f\\x85 '],
  ['\xef\xbf\xbf \xe2\x80\xae \xf0\x9f\x98\x80', '\\u{ffff} \\u{202e} 😀'],
  ['\xed\xa0\x80', 'í\xa0\\x80'],
])('shows the bytes %j as text', (bytes, text) => {
  expect(parse(`<0>1 - - - - - - ${bytes}`).text).toBe(text);
});

it('skips a byte-order mark before the priority, and finds no message in a bare line end', () => {
  expect(parse(`${MARK}<0>x`)).toEqual({ facility: 0, severity: 0, text: 'x' });
  expect(parse('\r\n')).toBeUndefined();
});
