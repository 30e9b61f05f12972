import { networkInterfaces } from 'node:os';
import { describe, expect, test } from 'vitest';
import { canSetDscp, setDscp } from '../../src/sockets/dscp.js';
import { descriptorOf, getOption } from '../../src/sockets/socket-options.js';
import { systemCalls } from '../../src/sockets/system-calls.js';
import { connectedPair } from './connected-pair.js';

const hasIpv6 = Object.values(networkInterfaces()).some((all) => all.some(({ address }) => address === '::1'));

describe.runIf(process.platform === 'linux' && systemCalls() !== undefined)('on Linux with koffi', () => {
  test('marking is known to work', () => {
    expect(canSetDscp()).toBe(true);
  });

  test.for([
    ['127.0.0.1', '127.0.0.1', 'IP_TOS'],
    ['::1', '::1', 'IPV6_TCLASS'],
    ['::ffff:127.0.0.1', '127.0.0.1', 'IP_TOS'],
  ])('a socket on %s with a peer at %s is marked through %s', async ([host, target, option], { skip }) => {
    skip(host.includes(':') && !hasIpv6);
    const { socket } = await connectedPair(host, target);
    for (const dscp of [46, 63, 0]) {
      expect(setDscp(socket, dscp)).toBe(true);
      expect(getOption(descriptorOf(socket), option)[0]).toBe(dscp * 4);
    }
  });

  test('a value that is no DSCP does not take', async () => {
    expect(setDscp((await connectedPair()).socket, 64)).toBe(false);
  });
});

test('a closed socket cannot be marked', async () => {
  const { socket } = await connectedPair();
  socket.destroy();
  expect(setDscp(socket, 10)).toBe(false);
});
