import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { start } from '../support/program.js';
import { serveAlarms } from './serve-alarms.js';

/** Captures what the server on `port` sends. It needs the right to capture on loopback, which root has. */
async function capture(port, causeTraffic) {
  const fields = ['tcp.dstport', 'tcp.len', 'ip.dsfield.dscp', 'ipv6.tclass.dscp'].flatMap((name) => ['-e', name]);
  const source = ['-i', 'lo', '-p', '-f', `tcp src port ${port}`, '-a', 'duration:60'];
  const { output, stop } = start(['tshark', '-n', '-l', ...source, '-T', 'fields', ...fields]);
  const hasBegun = async () => {
    await causeTraffic();
    expect(output.stdout, output.stderr).not.toBe('');
  };
  await vi.waitFor(hasBegun, { timeout: 20_000, interval: 100 });

  /** The runs of packets with data to a client's port, as their DSCP and their bytes. */
  function runsTo(clientPort) {
    const runs = [];
    for (const line of output.stdout.split('\n').slice(0, -1)) {
      const [to, bytes, dscp] = line.split('\t').filter(Boolean).map(Number);
      if (to !== clientPort || bytes === 0) continue;
      if (runs.at(-1)?.dscp !== dscp) runs.push({ dscp, bytes: 0 });
      runs.at(-1).bytes += bytes;
    }
    return runs;
  }
  return { runsTo, stop };
}

test.each([
  ['IPv4', '127.0.0.1', '127.0.0.1'],
  ['IPv6', '[::1]', '[::1]'],
  ['IPv4 on an IPv6 socket', '[::ffff:127.0.0.1]', '127.0.0.1'],
])('over %s, a capture shows the DSCP on all of a stream and on nothing after', async (_, listen, host) => {
  const { url, port, subscriber } = await serveAlarms({ listen, host });
  const { connectTo, establish, read, flood, until, call } = subscriber;
  const { runsTo, stop } = await capture(port, () => connectTo(url));
  const session = await connectTo(url);
  const subscription = await establish({ dscp: 46 });
  const reader = await read(session, subscription);
  await expect(read(session, await establish({ dscp: 10 }))).rejects.toThrow(/dscp-unavailable/);
  await flood('major', 500_000, 10_000);
  await until(() => reader.bytes >= 500_000);
  const ended = once(reader.stream, 'close');
  await call('ietf-subscribed-notifications:delete-subscription', { id: subscription.id });
  await ended;

  const isUnmarkedAgain = async () => {
    await once(session.request({ ':path': '/healthz' }).resume(), 'close');
    expect(runsTo(session.socket.localPort).map(({ dscp }) => dscp)).toEqual([0, 46, 0]);
  };
  await vi.waitFor(isUnmarkedAgain, { timeout: 10_000, interval: 100 });
  expect(runsTo(session.socket.localPort)[1].bytes).toBeGreaterThan(reader.bytes);
  await stop();
});

test('without koffi DSCP is not advertised, and a subscription that asks for it is refused', async () => {
  const { subscriber, ...place } = await serveAlarms({ hasKoffi: false });
  const client = httpsClient({ ...place, version: '2', user: 'admin' });
  const { text } = await client.get('/restconf/data/ietf-yang-library:yang-library').accept('application/json');
  expect([text.includes('"qos"'), text.includes('"dscp"')]).toEqual([true, false]);
  await expect(subscriber.establish({ dscp: 46 })).rejects.toThrow(/dscp/);
});
