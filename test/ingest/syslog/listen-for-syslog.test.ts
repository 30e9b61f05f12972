import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { listenForSyslog } from '../../../src/ingest/syslog/listen-for-syslog.js';
import { SyslogReceiver } from '../../../src/ingest/syslog/syslog-receiver.js';
import { contextOf, fakeSender, HERE, messagesOf } from '../harness.js';

const frameOf = (text) => ({ bytes: Buffer.from(text), isTruncated: false });
const until = (condition) => vi.waitUntil(condition, { interval: 2, timeout: 10_000 });

async function listen(...senders) {
  const listener = await listenForSyslog({ host: HERE, port: 0 }, contextOf(...senders));
  onTestFinished(listener.close);
  async function dial() {
    const socket = connect(listener.port, HERE).on('error', () => {});
    onTestFinished(() => socket.destroy());
    await once(socket.resume(), 'connect');
    return socket;
  }
  return { ...listener, dial };
}

it('gives a message to the device that it names, or else to all at its address', async () => {
  const senders = [fakeSender('one'), fakeSender('Two')];
  const receiver = new SyslogReceiver(contextOf(...senders));
  await receiver.receive(frameOf('<1>1 - two.example - - - - named'), HERE);
  await receiver.receive(frameOf('<1>1 - other - - - - shared'), HERE);
  expect(senders.map((sender) => messagesOf(sender).map(({ text }) => text))).toEqual([
    ['shared'],
    ['named', 'shared'],
  ]);
});

it('hides the secrets of every device at the address, but not words that hold one', async () => {
  const one = fakeSender('one', undefined, { secrets: ['public'] });
  const receiver = new SyslogReceiver(contextOf(one, fakeSender('two', undefined, { secrets: ['p"w]'] })));
  await receiver.receive(
    frameOf('<1>1 - one public - - [a b="p\\"w\\]"] community\tpublic RO, publickey, p"w]x'),
    HERE,
  );
  expect(messagesOf(one)).toMatchObject([
    {
      'app-name': '********',
      'structured-data': '[a b="********"]',
      text: 'community\\x09******** RO, publickey, ********x',
    },
  ]);
});

it('counts all that it skips, and logs each reason once a minute', async () => {
  const context = contextOf({ ...fakeSender('new'), site: undefined });
  const receiver = new SyslogReceiver(context);
  for (let round = 0; round < 100; round++) {
    await receiver.receive(frameOf('<1>a'), '192.0.2.1');
    await receiver.receive(frameOf('\n'), HERE);
    await receiver.receive(frameOf('<1>a'), HERE);
    await context.clock.advance(1000);
  }
  const reasons = ['unknown-sender', 'malformed', 'device-not-ready'];
  expect(reasons.map((reason) => receiver.tally.get(reason))).toEqual([100, 100, 100]);
  expect(context.logs.map(({ counter }) => counter)).toEqual([...reasons, ...reasons]);
});

it("drops a flood that the disk cannot keep up with, but not another device's message", async () => {
  const [loud, quiet] = [fakeSender('loud'), fakeSender('quiet')];
  const receiver = new SyslogReceiver(contextOf(loud, quiet));
  const release = loud.site.syslog.hold();
  const flood = frameOf('<1>1 - loud - - - - '.padEnd(15 * 1024, 'x'));
  for (let count = 0; count < 600; count++) void receiver.receive(flood, HERE);
  await receiver.receive(frameOf('<1>1 - quiet - - - - hello'), HERE);
  release();
  await receiver.settle();
  await receiver.receive(flood, HERE);
  expect([loud, quiet].map(({ site }) => site.syslog.events.length)).toEqual([513, 1]);
  expect(receiver.tally.get('dropped')).toBe(88);
});

it('stops reading a connection while the disk is busy, and loses nothing', async () => {
  const sender = fakeSender('edge');
  const { dial, tally } = await listen(sender);
  const release = sender.site.syslog.hold();
  const texts = Array.from({ length: 5000 }, (_, index) => `line ${index}`);
  (await dial()).end(texts.map((text) => `<1>${text}`).join('\n'));
  await until(() => tally.get('received') > 0);
  await sleep(50);
  expect(tally.get('received')).toBeLessThanOrEqual(128);
  release();
  await until(() => tally.get('published') === texts.length);
  expect(messagesOf(sender).map(({ text }) => text)).toEqual(texts);
});

it("closes an unknown sender's connection, and the quietest of a device that has too many", async () => {
  const nobody = await listen();
  await once(await nobody.dial(), 'close');
  expect(nobody.tally.get('unknown-sender')).toBe(1);

  const { dial, tally } = await listen(fakeSender('edge'));
  const sockets = [];
  for (let count = 0; count < 16; count++) sockets.push(await dial());
  sockets[0].write('<1>a\n');
  await until(() => tally.get('published') === 1);
  await Promise.all([once(sockets[1], 'close'), dial()]);
  expect(sockets.filter(({ closed }) => closed)).toHaveLength(1);
  expect(tally.get('closed-connections')).toBe(1);
});

it('marks a datagram that is over the limit, and outlives a reset', async () => {
  const sender = fakeSender('edge');
  const { port, dial, tally } = await listen(sender);
  (await dial()).resetAndDestroy();
  const socket = createSocket('udp4');
  socket.send('<1>'.padEnd(40_000, 'x'), port, HERE, () => socket.close());
  await until(() => tally.get('published') === 1);
  expect(messagesOf(sender)).toMatchObject([{ text: 'x'.repeat(32 * 1024 - 3), truncated: 'true' }]);
});

it.runIf(process.platform === 'linux')('accounts for each datagram of a burst that overflows the socket', async () => {
  const context = contextOf();
  const { port, tally, overflows, close } = await listenForSyslog({ host: HERE, port: 0 }, context);
  onTestFinished(close);
  const socket = createSocket('udp4');
  onTestFinished(() => socket.close());
  await new Promise((resolve) => socket.connect(port, HERE, resolve));
  for (let count = 0; count < 300; count++) socket.send(Buffer.alloc(60_000));
  await until(() => tally.get('received') + overflows() === 300);
  await context.clock.advance(60_000);
  expect(context.logs.at(-1)).toMatchObject({ counter: 'overflowed', total: overflows() });
});
