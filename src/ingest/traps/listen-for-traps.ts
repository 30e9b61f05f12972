import type { Endpoint, IngestContext, IngestListener } from '../ingest-context.js';
import { listenUdp } from '../sockets/listen-udp.js';
import type { OwnEngine } from './boot-engine.js';
import { TrapReceiver } from './trap-receiver.js';

export async function listenForTraps(
  endpoint: Endpoint,
  ownEngine: OwnEngine,
  context: IngestContext,
): Promise<IngestListener> {
  const receiver = new TrapReceiver(ownEngine, context);
  const udp = await listenUdp(endpoint, context, async (datagram, source, reply) => {
    const answer = await receiver.receive(datagram, source);
    if (answer !== undefined) reply(answer);
  });
  return {
    port: udp.port,
    tally: receiver.tally,
    overflows: udp.overflows,
    async close(): Promise<void> {
      udp.deafen();
      await receiver.close();
      await udp.close();
    },
  };
}
