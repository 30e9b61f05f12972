import { once } from 'node:events';
import ssh2 from 'ssh2';
import { onTestFinished } from 'vitest';
import { RpcClient } from '../../src/adapters/netconf/rpc/rpc-client.js';
import { systemClock } from '../../src/clock.js';

/** Someone else, with a session of their own. */
export async function otherClient({ host, port, username, privateKey }) {
  const ssh = new ssh2.Client().on('error', () => {}).connect({ host, port, username, privateKey });
  onTestFinished(() => ssh.end());
  await once(ssh, 'ready');
  const channel = await new Promise((resolve) => ssh.subsys('netconf', (_, opened) => resolve(opened)));
  return RpcClient.open(channel, { name: 'r1', clock: systemClock, timeoutMs: 10_000, mostReplyBytes: 1e6 });
}
