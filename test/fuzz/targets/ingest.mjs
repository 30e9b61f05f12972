import { deepEqual, doesNotMatch } from 'node:assert/strict';
import { loadMibMapping } from '../../../dist/adapters/snmp/mapping/load-mib-mapping.js';
import { encodeOid } from '../../../dist/cli/demo/snmp/encode-ber.js';
import { RestconfError } from '../../../dist/errors.js';
import { compileDeviceSchema } from '../../../dist/gateway/devices/compile-device-schema.js';
import { FrameReader } from '../../../dist/ingest/syslog/frame-reader.js';
import { parseSyslog } from '../../../dist/ingest/syslog/parse-syslog.js';
import { TrapReceiver } from '../../../dist/ingest/traps/trap-receiver.js';
import { element, integer, octets, sequence } from '../../../dist/ingest/traps/write-ber.js';
import { userReply } from '../../../dist/ingest/traps/write-reply.js';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const refusal = () => new RestconfError('invalid-value', 'It was skipped.');

const MESSAGES = [
  '<165>1 2003-08-24T05:14:15.003-07:00 host su 87 ID47 [x@1 a="q\\"" b=""][y] \xef\xbb\xbfcaf\xc3\xa9',
  '<189>12: r1: 000045: *Mar  1 2029 18:46:11.123 UTC: %LINK-3-UPDOWN: Z\xfcrich',
  '<189>45: xr1 RP/0/RSP0/CPU0:Feb 29 18:46:11 CET: config[65]: %MGBL-SYS-5-CONFIG_I : Done',
  '<28>Mar  1 18:46:11 2029 mx1 mib2d[15]: SNMP_TRAP_LINK_DOWN: ifIndex 5',
];

export const syslog = () => ({
  samples: MESSAGES,
  run(text) {
    const message = parseSyslog(bytesOf(text), 1.9e12);
    if (message === undefined) throw refusal();
    doesNotMatch(Object.values(message).join(), /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u);
    doesNotMatch(new Date(message.time ?? 0).toISOString(), /^[+-]/);
  },
});

export const framing = () => ({
  samples: [MESSAGES.join('\n'), MESSAGES.map((message) => `${message.length} ${message}`).join(''), '12 a\r\n<1>b\0'],
  run(text) {
    const read = (chunks) => {
      const reader = new FrameReader();
      return [...chunks.flatMap((chunk) => [...reader.read(chunk)]), ...reader.end()];
    };
    const bytes = bytesOf(text);
    deepEqual(read(Array.from(bytes, (byte) => Buffer.of(byte))), read([bytes]));
  },
});

export function traps() {
  const engine = { id: bytesOf('gateway'), boots: 1, time: 0 };
  const open = { version: 'v3', user: 'open', context: '' };
  const [auth, privacy] = ['sha256', 'aes128'].map((protocol) => ({ protocol, password: 'a-password' }));
  const users = [open, { ...open, user: 'closed', auth, privacy }];
  const mapping = loadMibMapping([], [], compileDeviceSchema);
  const site = { mapping, netconf: { publish: async () => {} }, prompt() {} };
  const senders = [{ version: 'v2c', community: 'c' }, ...users].map((security) => {
    return { name: 'edge', snmp: { port: 161, security }, secrets: ['hidden'], contact: {}, site };
  });
  let now = 0;
  let fault;
  const receiver = new TrapReceiver(() => engine, {
    findSenders: () => senders,
    clock: { now: () => now, after: () => () => {} },
    logger: {
      warn({ err }) {
        fault ??= err;
      },
    },
  });

  const oid = (text) => Buffer.from(encodeOid(text));
  const bindings = [
    sequence(oid('1.3.6.1.2.1.2.2.1.8.7'), integer(2)),
    sequence(oid('1.3.6.1.2.1.2.2.1.2.7'), octets(bytesOf('a hidden word'))),
    sequence(oid('1.3.6.1.2.1.31.1.1.1.6.7'), integer(2 ** 40, 0x46)),
  ];
  const list = sequence(sequence(oid('1.3.6.1.6.3.1.1.4.1.0'), oid('1.3.6.1.6.3.1.1.5.3')), ...bindings);
  const pdus = [0xa6, 0xa7].map((tag) => element(tag, integer(1), integer(0), integer(0), list));
  const v1 = [oid('1.3.6.1.4.1.9'), element(0x40, Buffer.alloc(4)), integer(6), integer(1), integer(5, 0x43)];
  const context = { engineId: engine.id, name: bytesOf('') };
  const samples = [
    sequence(integer(0), octets(bytesOf('c')), element(0xa4, ...v1, sequence(...bindings))),
    ...pdus.map((pdu) => sequence(integer(1), octets(bytesOf('c')), pdu)),
    ...users.flatMap((user) =>
      pdus.map((pdu) => userReply({ id: 1, user: bytesOf(user.user) }, engine, context, pdu, user)),
    ),
  ];
  return {
    samples: samples.map((sample) => sample.toString('latin1')),
    async run(text) {
      // An hour on, every fault is logged, and no inform is a repeat.
      now += 3_600_000;
      const before = receiver.tally.get('published');
      await receiver.receive(bytesOf(text), { address: '192.0.2.1', port: 161 });
      if (fault !== undefined) throw fault;
      if (receiver.tally.get('published') === before) throw refusal();
    },
  };
}
