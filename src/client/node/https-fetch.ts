import type { IncomingMessage } from 'node:http';
import { Agent, request } from 'node:https';
import type { Fetch } from '../client.js';

/** Well before the gateway or a proxy closes an idle connection, which could cross with a request. */
const IDLE_MS = 5000;
const WITHOUT_BODY = [204, 205, 304];

/** As much of `fetch` as the client uses. Node's own cannot be told which certificates to trust. */
export function httpsFetch(ca: string | Uint8Array | undefined): Fetch {
  const pem = typeof ca === 'object' ? new TextDecoder().decode(ca) : ca;
  if (pem !== undefined && !pem.includes('-----BEGIN CERTIFICATE-----')) {
    throw new TypeError('The CA must be a certificate in PEM, which has the line -----BEGIN CERTIFICATE-----.');
  }
  const agent = new Agent({ ca: pem?.replace(/\r\n?/g, '\n'), keepAlive: true, timeout: IDLE_MS });
  return async (url, { method, headers, body, signal }) => {
    const message = await new Promise<IncomingMessage>((resolve, reject) => {
      const outgoing = request(url, { method, headers, agent }, resolve).on('error', reject);
      // With the `signal` option, a late abort would destroy a socket that has passed on to another request.
      const abort = (): void => void outgoing.destroy(new Error('The request was aborted'));
      signal?.addEventListener('abort', abort);
      outgoing.on('close', () => signal?.removeEventListener('abort', abort)).end(body);
    });
    return responseOf(message);
  };
}

function responseOf(message: IncomingMessage): Response {
  const status = message.statusCode ?? 0;
  const headers = Object.entries(message.headers).map(([name, value]): [string, string] => [name, String(value)]);
  if (WITHOUT_BODY.includes(status)) {
    message.resume();
    return new Response(null, { status, headers });
  }
  const chunks = message[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void message.destroy(),
  });
  return new Response(body, { status, headers });
}
