import { validateHeaderValue } from 'node:http';
import type { Piece, RestconfResponse } from '../../restconf/exchange.js';
import type { Exchange } from '../exchange.js';
import { byteLengthOf } from '../piece.js';
import { sendEvents } from '../sse/send-events.js';
import { endEarly } from './end-early.js';

/** Rejects if the headers are unfit to send or the body throws. The caller then refuses or aborts. */
export async function sendReply(exchange: Exchange, reply: RestconfResponse): Promise<void> {
  const { status, body, events } = reply;
  if (events !== undefined) return sendEvents(exchange, reply, events);
  const headers = checkedHeaders(reply);
  // RFC 9110 §8.6 and §15.4.5
  if (status === 204 || status === 304) return sendWhole(exchange, status, headers, '');

  const pieces = (body ?? [])[Symbol.iterator]();
  try {
    const first = pieces.next();
    let next = first.done ? first : pieces.next();
    const text = first.done ? '' : first.value;
    if (next.done) {
      headers['content-length'] = String(byteLengthOf(text));
      return sendWhole(exchange, status, headers, text);
    }
    if (exchange.request.method === 'HEAD') return sendWhole(exchange, status, headers, '');

    exchange.sendHead(status, headers);
    await writeAndYield(exchange, text);
    while (!next.done && !exchange.isClosed) {
      await writeAndYield(exchange, next.value);
      if (!exchange.isClosed) next = pieces.next();
    }
    end(exchange, '');
  } finally {
    pieces.return?.();
  }
}

/** Node checks header values on HTTP/1.1 alone, and only after it has set those before. */
function checkedHeaders(reply: RestconfResponse): Record<string, string> {
  for (const [name, value] of Object.entries(reply.headers)) validateHeaderValue(name, value);
  return Object.assign({}, reply.headers);
}

function sendWhole(exchange: Exchange, status: number, headers: Record<string, string>, text: Piece): void {
  exchange.sendHead(status, headers);
  end(exchange, exchange.request.method === 'HEAD' ? '' : text);
}

function end(exchange: Exchange, text: Piece): void {
  if (exchange.hasUnreadBody) endEarly(exchange, text);
  else exchange.end(text);
}

function writeAndYield(exchange: Exchange, text: Piece): Promise<void> {
  return new Promise((resolve) => {
    if (text === '') setImmediate(resolve);
    else exchange.write(text, () => setImmediate(resolve));
  });
}
