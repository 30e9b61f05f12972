import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Endpoint, IngestContext, IngestListener } from '../ingest-context.js';
import { listenUdp } from '../sockets/listen-udp.js';
import { SyslogConnections } from './syslog-connections.js';
import { MOST_MESSAGE_BYTES } from './syslog-message.js';
import { SyslogReceiver } from './syslog-receiver.js';

/** For port 0: a port that is free for UDP may be taken for TCP. */
const MOST_ATTEMPTS = 10;

/** On one port, over both UDP and TCP. */
export async function listenForSyslog(endpoint: Endpoint, context: IngestContext): Promise<IngestListener> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await listen(endpoint, context);
    } catch (error) {
      if (endpoint.port !== 0 || attempt === MOST_ATTEMPTS) throw error;
    }
  }
}

async function listen(endpoint: Endpoint, context: IngestContext): Promise<IngestListener> {
  const receiver = new SyslogReceiver(context);
  const udp = await listenUdp(endpoint, context, (datagram, { address }) => {
    const isTruncated = datagram.length > MOST_MESSAGE_BYTES;
    void receiver.receive({ bytes: datagram.subarray(0, MOST_MESSAGE_BYTES), isTruncated }, address);
  });
  const connections = new SyslogConnections(receiver);
  const server = createServer((socket) => connections.accept(socket));
  const close = async (): Promise<void> => {
    server.close();
    await Promise.all([udp.close(), connections.close()]);
    await receiver.settle();
  };
  try {
    await once(server.listen({ host: udp.address, port: udp.port }), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  server.on('error', (err) => receiver.tally.skip('closed-connections', { source: 'unknown', err }));
  return { port: udp.port, tally: receiver.tally, overflows: udp.overflows, close };
}
