import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { ignore } from './open-client.js';

/** A TCP relay to a gateway, by which a client can be lost in ways that its own library does not offer. */
export async function openRelay({ port, ca }) {
  const pairs = [];
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port, noDelay: true });
    near.on('error', ignore).pipe(far.on('error', ignore)).pipe(near);
    pairs.push({ near, far });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    ca,

    /** Nothing more passes, and the gateway is not told. */
    freeze() {
      for (const { near, far } of pairs) {
        near.unpipe().pause();
        far.unpipe().pause();
      }
    },

    reset() {
      server.close();
      for (const { near, far } of pairs) {
        // A socket that is ending cannot be reset.
        if (far.readyState === 'open') far.resetAndDestroy();
        else far.destroy();
        near.destroy();
      }
    },
  };
}
