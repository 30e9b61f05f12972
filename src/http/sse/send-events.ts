import { validateHeaderValue } from 'node:http';
import type { RestconfResponse } from '../../restconf/exchange.js';
import type { EventFeed } from '../../subscriptions/event-feed.js';
import type { Exchange } from '../exchange.js';
import { EventStream } from './event-stream.js';

// Node loads this class when it is first named, which would hold up all requests at the first stream.
const { Response } = globalThis;

/** The last two keep proxies from holding events back, to buffer or to compress them. */
const STREAM_HEADERS = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

/** Sends a feed as Server-Sent Events, and releases it exactly once, whatever happens. */
export function sendEvents(exchange: Exchange, { status, headers }: RestconfResponse, feed: EventFeed): void {
  let isReleased = false;
  function release(): void {
    if (isReleased) return;
    isReleased = true;
    try {
      feed.release();
    } catch (error) {
      exchange.fail(error);
    }
  }
  exchange.onClose(release);
  if (exchange.isClosed) return;

  // better-sse sends the head on a later turn, where nothing would catch a fault.
  for (const [name, value] of Object.entries(headers)) validateHeaderValue(name, value);
  const head = new Response(null, { status, headers });
  for (const [name, value] of Object.entries(STREAM_HEADERS)) head.headers.set(name, value);
  if (exchange.request.method === 'HEAD') {
    release();
    exchange.sendHead(status, Object.fromEntries(head.headers));
    exchange.end();
    return;
  }
  exchange.mayClientLeave = true;
  new EventStream(exchange, head, feed, release);
}
