import { Authentication } from 'net-snmp';
import { describe, expect, it } from 'vitest';
import { encodeOid, encodeValue } from '../../../src/cli/demo/snmp/encode-ber.js';
import { bootEngine } from '../../../src/ingest/traps/boot-engine.js';
import { readMessage } from '../../../src/ingest/traps/read-message.js';
import { TrapReceiver } from '../../../src/ingest/traps/trap-receiver.js';
import { element, integer, octets, sequence } from '../../../src/ingest/traps/write-ber.js';
import { userReply } from '../../../src/ingest/traps/write-reply.js';
import { FakeClock } from '../../support/fake-clock.js';
import { contextOf, fakeSender, HERE } from '../harness.js';

const [RESPONSE, V1_TRAP, INFORM, TRAP] = [0xa2, 0xa4, 0xa6, 0xa7];
const COLD_START = '1.3.6.1.6.3.1.1.5.1';
const OURS = { id: Buffer.from('gateway'), boots: 3, time: 1000 };
const THEIRS = { id: Buffer.from('device'), boots: 7, time: 5000 };
const AUTH = { protocol: 'sha256', password: 'auth-password' };
const PRIVACY = { protocol: 'aes128', password: 'priv-password' };
const USER = { version: 'v3', user: 'ops', context: '', auth: AUTH, privacy: PRIVACY };

const bytes = (value) => Buffer.from(value);
const community = (text) => ({ version: 'v2c', community: text });
const binding = (oid, value) => sequence(bytes(encodeOid(oid)), bytes(value));
const v2c = (pdu, text = 'secret') => sequence(integer(1), octets(bytes(text)), pdu);

function pdu(tag, id = 1, ...more) {
  const first = [
    binding('1.3.6.1.2.1.1.3.0', integer(55, 0x43)),
    binding('1.3.6.1.6.3.1.1.4.1.0', encodeOid(COLD_START)),
  ];
  return element(tag, integer(id), integer(0), integer(0), sequence(...first, ...more));
}

function v3(body, security = USER, engine = THEIRS) {
  const context = { engineId: THEIRS.id, name: bytes(security.context) };
  return userReply({ id: 9, user: bytes(security.user) }, engine, context, body, security);
}

function receiverOf(...senders) {
  const context = contextOf(...senders);
  const receiver = new TrapReceiver(() => OURS, context);
  return {
    ...context,
    count: (counter) => receiver.tally.get(counter),
    send: (datagram, port = 50_000, address = HERE) => receiver.receive(datagram, { address, port }),
    heard: () => senders.map(({ site }) => site.netconf.events.length),
  };
}

describe('a trap', () => {
  it('keeps every type of value exact, and leaves out a binding that has none', async () => {
    const sender = fakeSender('edge', community('secret'));
    const values = [
      { type: 'integer', value: -(2 ** 31) },
      { type: 'counter64', value: 2n ** 64n - 1n },
      { type: 'gauge32', value: 2 ** 32 - 1 },
      { type: 'oid', value: '2.999.4294967295' },
      { type: 'ip-address', value: bytes([192, 0, 2, 1]) },
      { type: 'octets', value: bytes([0, 255]) },
    ];
    const more = [...values.map(encodeValue), [5, 0], [0x41, 1, 0xff]].map((value) => binding('1.3.6.1', value));
    expect(await receiverOf(sender).send(v2c(pdu(TRAP, 1, ...more)))).toBeUndefined();
    const bindings = [...values, { type: 'counter32', value: 255 }].map((value) => ({ oid: '1.3.6.1', value }));
    expect(sender.site.netconf.events).toEqual([{ trapOid: COLD_START, uptime: 55, bindings }]);
  });

  it.each([
    [0, 9, COLD_START],
    [6, 17, '1.3.6.1.4.1.9.0.17'],
  ])('of v1 with generic %i and specific %i is %s', (generic, specific, trapOid) => {
    const fields = [
      bytes(encodeOid('1.3.6.1.4.1.9')),
      bytes([0x40, 4, 0, 0, 0, 0]),
      integer(generic),
      integer(specific),
    ];
    const datagram = sequence(
      integer(0),
      octets(bytes('a')),
      element(V1_TRAP, ...fields, integer(55, 0x43), sequence()),
    );
    expect(readMessage(datagram).pdu.trap).toEqual({ trapOid, uptime: 55, bindings: [] });
  });

  it('goes to the device whose community, and then port, it has', async () => {
    const { send, heard, count, logs } = receiverOf(
      fakeSender('one', community('secret'), { port: 1161 }),
      fakeSender('two', community('secret'), { port: 2161 }),
      fakeSender('three', community('other'), { port: 3161 }),
      fakeSender('four', USER),
    );
    await send(v2c(pdu(TRAP)), 2161);
    expect(heard()).toEqual([0, 1, 0, 0]);
    await send(v2c(pdu(TRAP)), 3161);
    await send(v2c(pdu(TRAP), 'other'), 1161);
    await send(v2c(pdu(TRAP), 'secreT'));
    await send(v2c(pdu(TRAP)), 1161, '192.0.2.1');
    expect(heard()).toEqual([1, 2, 1, 0]);
    expect([count('wrong-credentials'), count('unknown-sender')]).toEqual([1, 1]);
    expect(JSON.stringify(logs)).not.toMatch(/secret/i);
  });

  it.each([
    ['v2c', v2c(pdu(TRAP))],
    ['v3', v3(pdu(TRAP))],
  ])('of %s is malformed if it is cut at any byte', async (_name, datagram) => {
    const { send, count } = receiverOf(fakeSender('one', community('secret')), fakeSender('two', USER));
    for (let length = 0; length <= datagram.length; length++) await send(datagram.subarray(0, length));
    expect([count('malformed'), count('published')]).toEqual([datagram.length, 1]);
  });

  it('prompts polls at once, and then once for all that came within a second', async () => {
    const sender = fakeSender('edge', community('secret'));
    const { send, clock } = receiverOf(sender);
    for (let count = 0; count < 50; count++) await send(v2c(pdu(TRAP)));
    expect(sender.site.prompts).toBe(1);
    await clock.advance(10_000);
    expect([sender.site.prompts, clock.pending]).toEqual([2, 0]);
  });
});

describe('an inform', () => {
  it('is answered only once it is stored, and published once however often it comes', async () => {
    const sender = fakeSender('edge', community('secret'));
    const { send, heard, count, clock } = receiverOf(sender);
    const release = sender.site.netconf.hold();
    const first = send(v2c(pdu(INFORM)));
    expect(await send(v2c(pdu(INFORM)))).toBeUndefined();
    expect(await Promise.race([first, clock.advance(1000)])).toBeUndefined();
    release();
    expect(await first).toEqual(v2c(pdu(RESPONSE)));
    expect(await send(v2c(pdu(INFORM)))).toEqual(v2c(pdu(RESPONSE)));
    expect([...heard(), count('repeated')]).toEqual([1, 2]);
    await send(v2c(pdu(INFORM, 2)));
    await send(v2c(pdu(INFORM, 1, binding('1.3.6', integer(1)))));
    expect(heard()).toEqual([3]);
  });

  it('is not answered while it cannot be stored, and is taken when it comes again', async () => {
    const sender = fakeSender('edge', community('secret'));
    const { site } = sender;
    const { send, count } = receiverOf(sender);
    sender.site = undefined;
    expect(await send(v2c(pdu(INFORM)))).toBeUndefined();
    sender.site = { ...site, netconf: { publish: () => Promise.reject(new Error('The disk is full')) } };
    expect(await send(v2c(pdu(INFORM)))).toBeUndefined();
    sender.site = site;
    expect(await send(v2c(pdu(INFORM)))).toEqual(v2c(pdu(RESPONSE)));
    expect(['device-not-ready', 'failed', 'published'].map(count)).toEqual([1, 1, 1]);
  });
});

describe('a message of v3', () => {
  it('goes to the device whose passwords and context it has, among those with its user', async () => {
    const users = [
      USER,
      { ...USER, auth: { ...AUTH, password: 'another-one' } },
      { ...USER, privacy: { ...PRIVACY, password: 'another-one' } },
      { ...USER, context: 'vrf' },
      { ...USER, privacy: undefined },
      { ...USER, privacy: undefined, auth: undefined },
    ];
    const { send, heard } = receiverOf(...users.map((user, index) => fakeSender(`d${index}`, user)));
    for (const [index, user] of users.entries()) {
      await send(v3(pdu(TRAP), user));
      expect(heard()).toEqual(users.map((_, other) => Number(other <= index)));
    }
  });

  it("is refused below the device's level, or with any bit changed", async () => {
    const { send, count } = receiverOf(fakeSender('edge', USER));
    await send(v3(pdu(TRAP), { ...USER, privacy: undefined }));
    await send(v3(pdu(TRAP), { ...USER, privacy: undefined, auth: undefined }));
    expect(count('wrong-credentials')).toBe(2);
    const datagram = v3(pdu(TRAP));
    const keys = Object.keys(Authentication.authToKeyCache).length;
    for (const [index, byte] of datagram.entries()) {
      for (let bit = 0; bit < 8; bit++) await send(bytes(datagram).fill(byte ^ (1 << bit), index, index + 1));
    }
    expect([count('published'), count('failed')]).toEqual([0, 0]);
    expect(Object.keys(Authentication.authToKeyCache)).toHaveLength(keys);
  });

  it('is stale if it is from before the latest, until contact with the device is made anew', async () => {
    const sender = fakeSender('edge', USER);
    const { send, count } = receiverOf(sender);
    for (const change of [{}, { time: 4850 }, { time: 4849 }, { boots: 6 }])
      await send(v3(pdu(TRAP), USER, { ...THEIRS, ...change }));
    expect([count('published'), count('stale')]).toEqual([2, 2]);
    sender.contact = {};
    await send(v3(pdu(TRAP), USER, { ...THEIRS, boots: 1 }));
    expect(count('published')).toBe(3);
  });

  it("is an inform only for the gateway's engine, at its time", async () => {
    const { send, heard } = receiverOf(fakeSender('edge', USER));
    for (const engine of [THEIRS, { ...OURS, boots: 2 }, { ...OURS, time: 849 }])
      await send(v3(pdu(INFORM), USER, engine));
    expect(heard()).toEqual([0]);
    expect(readMessage(await send(v3(pdu(INFORM), USER, OURS)))).toMatchObject({ id: 9, level: 3, engine: OURS });
    expect(heard()).toEqual([1]);
  });
});

it('keeps its engine ID, and counts each boot', async () => {
  const [stored, clock] = [new Map(), new FakeClock()];
  const keyValue = { get: async (key) => stored.get(key), put: async (key, value) => stored.set(key, value) };
  const { id } = (await bootEngine(keyValue, clock))();
  const engine = await bootEngine(keyValue, clock);
  await clock.advance(5500);
  expect(engine()).toEqual({ id, boots: 2, time: 5 });
});
