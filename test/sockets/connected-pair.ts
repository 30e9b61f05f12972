import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** The two ends of a TCP connection on loopback. */
export async function connectedPair(host = '127.0.0.1', target = host) {
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const client = connect(server.address().port, target).on('error', () => {});
  const [socket] = await once(server, 'connection');
  socket.on('error', () => {});
  server.close();
  onTestFinished(() => {
    client.destroy();
    socket.destroy();
  });
  return { socket, client };
}
