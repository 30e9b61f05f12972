import type { Piece } from '../../restconf/exchange.js';
import type { Exchange } from '../exchange.js';

/**
 * Ends a reply whose request is still arriving. Closing at once would reset the connection, and many clients would
 * then report that and not the reply (RFC 9112 §9.6). So the rest is thrown away for a short while first.
 */
export function endEarly(exchange: Exchange, text: Piece): void {
  const { request, response, stream } = exchange;
  if (exchange.isClosed) return;
  const linger = (stop: () => void): void => {
    const timer = setTimeout(stop, exchange.context.limits.lingerMs);
    exchange.onClose(() => clearTimeout(timer));
  };
  exchange.mayClientLeave = true;
  request.resume();

  if (stream !== undefined) {
    exchange.end(text);
    // RFC 9113 §8.1: a reset with NO_ERROR asks the client to stop sending.
    linger(() => stream.close());
    return;
  }
  // Node closes the connection when the response ends. The client knows from Content-Length that it has it all.
  const end = (): void => {
    if (!response.writableEnded) exchange.end();
  };
  if ('flushHeaders' in response) response.flushHeaders();
  exchange.write(text, () => {
    if (request.readableEnded) end();
    else request.once('end', end);
    linger(end);
  });
}
