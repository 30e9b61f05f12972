import { Connection } from 'better-sse';
import type { Exchange } from '../exchange.js';

/** better-sse looks in the URL only for the switches of old polyfills, which a RESTCONF query does not have. */
const NO_URL = new URL('https://localhost/');

interface SessionEvents {
  onKeepAlive(comment: string): void;
  onDisconnected(): void;
}

/** What better-sse needs of an exchange. Its own adapters know no back-pressure, and send headers that HTTP/2 forbids. */
export class SseConnection extends Connection {
  readonly url = NO_URL;
  readonly request: Request;
  readonly response: Response;
  readonly #exchange: Exchange;
  readonly #events: SessionEvents;
  readonly #controller = new AbortController();

  constructor(exchange: Exchange, response: Response, events: SessionEvents) {
    super();
    this.request = new Request(this.url, { signal: this.#controller.signal });
    this.response = response;
    this.#exchange = exchange;
    this.#events = events;
  }

  sendHead(): void {
    const { response } = this.#exchange;
    this.#exchange.sendHead(this.response.status, Object.fromEntries(this.response.headers));
    if (!this.#exchange.isClosed && 'flushHeaders' in response) response.flushHeaders();
  }

  /** better-sse sends only keep-alives. */
  sendChunk(chunk: string): void {
    if (chunk !== '') this.#events.onKeepAlive(chunk);
  }

  /** Ends the session, which stops its keep-alives and calls `cleanup`. */
  disconnect(): void {
    this.#controller.abort('ended');
  }

  cleanup(): void {
    this.#events.onDisconnected();
  }
}
