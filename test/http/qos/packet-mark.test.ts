import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { PacketMark } from '../../../src/http/qos/packet-mark.js';
import { canSetDscp } from '../../../src/sockets/dscp.js';
import { descriptorOf, getOption } from '../../../src/sockets/socket-options.js';
import { connectedPair } from '../../sockets/connected-pair.js';
import { FakeFeed, text, until } from '../harness.js';
import { sharedConnection } from './shared-connection.js';

const dscpOf = (socket) => getOption(descriptorOf(socket), 'IP_TOS')[0] >> 2;

test('0 needs no marking, and any other value does', async () => {
  const { socket } = await connectedPair();
  const mark = new PacketMark(socket.destroy());
  expect([mark.hold(10), mark.hold(0)]).toEqual([false, true]);
});

describe.runIf(canSetDscp())('where packets can be marked', () => {
  test('a connection has one value for as long as any of its streams is open', async () => {
    const { get } = await sharedConnection();
    async function open(dscp) {
      const feed = new FakeFeed();
      const refusal = { ...text(), status: 400 };
      const { status, stream } = await get('x', ({ markPackets }) => (markPackets(dscp) ? feed.reply : refusal));
      async function close() {
        stream.close();
        await until(() => expect(feed.releases).toBe(1));
      }
      return { status, close };
    }
    const statusesOf = async (...values) => [(await open(values[0])).status, (await open(values[1])).status];
    const [first, second] = [await open(46), await open(46)];
    expect(await statusesOf(10, 0)).toEqual([400, 400]);
    await first.close();
    expect(await statusesOf(10, 0)).toEqual([400, 400]);
    await second.close();
    expect(await statusesOf(0, 46)).toEqual([200, 400]);
  });

  test.runIf(process.platform === 'linux')('the mark stays until the peer has the last bytes', async () => {
    const { socket, client } = await connectedPair();
    const mark = new PacketMark(socket);
    mark.hold(46);
    socket.write(Buffer.alloc(16_000_000));
    mark.release();
    await sleep(80);
    expect(dscpOf(socket)).toBe(46);
    await once(client.resume(), 'data');
    await until(() => expect(dscpOf(socket)).toBe(0));
  });

  test('a stream that follows another at once keeps its mark', async () => {
    const { socket } = await connectedPair();
    const mark = new PacketMark(socket);
    mark.hold(46);
    mark.release();
    expect(mark.hold(10)).toBe(true);
    await sleep(60);
    expect(dscpOf(socket)).toBe(10);
  });
});
