import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Http2ServerRequest, type Http2ServerResponse, type ServerHttp2Stream } from 'node:http2';
import type { Writable } from 'node:stream';
import type { Piece } from '../restconf/exchange.js';
import { withCorsHeaders } from './access/cors.js';
import type { Connection } from './connections/connection.js';
import type { HttpContext } from './context.js';
import { SLICE_BYTES } from './limits.js';
import { logExchange } from './log-exchange.js';
import { bytesOf, fitsInOneWrite, LONGEST_UNSLICED, type Output, writeTogether } from './piece.js';
import { ReplyFlow } from './qos/reply-flow.js';
import { securityHeadersFor } from './replies/security-headers.js';
import { startStallTimer } from './stall-timer.js';

export type HttpRequest = IncomingMessage | Http2ServerRequest;
export type HttpResponse = ServerResponse | Http2ServerResponse;

/** Beside event streams, a whole reply of up to this many characters need not wait for a turn. */
const LONGEST_UNSCHEDULED = 2048;

/** One request with its reply, alike on both versions of HTTP. Once it is closed, its methods do nothing. */
export class Exchange {
  readonly startTime = performance.now();
  /** Undefined on HTTP/1.1. */
  readonly stream: ServerHttp2Stream | undefined;
  /** The client's IP address: the peer's, or the one that a trusted proxy gives. */
  readonly address: string;
  user: string | undefined;
  hasUnreadBody: boolean;
  /** Set when leaving is no failure: that is how a client ends an event stream, or an upload that was refused. */
  mayClientLeave = false;
  /** Why the server cut the reply off. */
  abortReason: string | undefined;
  isClosed = false;
  /** Called when the server is closing, for a reply that would not end by itself. */
  onShutdown: (() => void) | undefined;
  /** Called once the request counts against a user. */
  readonly leaveWaitingRoom: () => void;
  readonly #output: Output & Pick<Writable, 'destroy'> & { end(text: string): void };
  readonly #leaveConnection: () => void;
  readonly #closeListeners: (() => void)[] = [];
  #stallTimer: NodeJS.Timeout | undefined;
  #afterWrite: (() => void) | undefined;
  #flow: ReplyFlow | undefined;

  constructor(
    readonly request: HttpRequest,
    readonly response: HttpResponse,
    readonly connection: Connection,
    readonly context: HttpContext,
  ) {
    this.#output = response;
    this.address = context.proxies.clientOf(connection.address, request.headers['x-forwarded-for']);
    if (request instanceof Http2ServerRequest) {
      this.stream = request.stream;
      this.hasUnreadBody = !this.stream.endAfterHeaders;
    } else {
      const { headers } = request;
      this.hasUnreadBody = headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
    }
    this.leaveWaitingRoom = context.waitingRoom.enter(() => this.#drop());
    this.#leaveConnection = connection.carry(this);
    // An HTTP/2 response to HEAD does not report that its client has left, but its stream does. A closed stream lingers
    // until a full collection, so no listener that stays on it may hold this exchange.
    (this.stream ?? response).once('close', () => this.close());
    this.stream?.on('aborted', destroySoon);
  }

  /** `listener` is called once, however the exchange ends. */
  onClose(listener: () => void): void {
    if (this.isClosed) listener();
    else this.#closeListeners.push(listener);
  }

  sendHead(status: number, headers: Readonly<Record<string, string>>): void {
    if (this.isClosed) return;
    const { request, response, stream } = this;
    this.context.counts.countReply(request.method, status, performance.now() - this.startTime);
    const all: OutgoingHttpHeaders = Object.assign({}, securityHeadersFor(request), withCorsHeaders(this, headers));
    if (stream === undefined) {
      if (this.hasUnreadBody || this.connection.isClosing) all.connection = 'close';
      response.writeHead(status, all);
      return;
    }
    // The response's own writeHead would wait for trailers, which costs each reply a frame and a turn of the event loop.
    response.statusCode = status;
    all[':status'] = status;
    if (!stream.closed && !stream.destroyed) stream.respond(all);
  }

  /** Calls `done` when the connection has taken the text, or the exchange has closed. One write at a time. */
  write(text: Piece, done: () => void): void {
    const { scheduler } = this.connection;
    if (this.isClosed || !scheduler?.hasFeeds) {
      this.writeNow(fitsInOneWrite(text) ? text : bytesOf(text), done);
      return;
    }
    this.#flow ??= new ReplyFlow(this, scheduler);
    this.#flow.offer(bytesOf(text), done);
  }

  /** The same, without waiting for a turn among the connection's event streams. */
  writeNow(data: Piece | Buffer, done: () => void): void {
    if (this.isClosed) {
      done();
      return;
    }
    this.#afterWrite = done;
    this.#writeSlices(data);
  }

  end(text: Piece = ''): void {
    if (this.isClosed) return;
    const longest = this.connection.scheduler?.hasFeeds ? LONGEST_UNSCHEDULED : LONGEST_UNSLICED;
    if (typeof text !== 'string' || text.length > longest) {
      this.write(text, () => this.end());
      return;
    }
    this.#expectProgress();
    if (text === '') this.response.end();
    else this.#output.end(text);
  }

  /** Marks the connection's packets until the exchange closes. False if that cannot be done. */
  markPackets(dscp: number): boolean {
    const { mark } = this.connection;
    if (!mark.hold(dscp)) return false;
    this.onClose(() => mark.release());
    return true;
  }

  /** Cuts the reply off in a way that the client cannot take for its end. */
  abort(reason: string): void {
    if (this.isClosed) return;
    this.abortReason = reason;
    // Without an error, an HTTP/2 stream is reset with NO_ERROR.
    this.#output.destroy(new Error(reason));
    this.close();
  }

  /** Reports a bug that came too late for an error reply. */
  fail(error: unknown): void {
    this.context.logger.error({ err: error }, 'A reply failed');
    this.abort('the reply failed');
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.leaveWaitingRoom();
    this.#finishWrite();
    for (const listener of this.#closeListeners) listener();
    logExchange(this);
    this.#leaveConnection();
  }

  #drop(): void {
    this.abort('too many requests had no login');
    // A reset frees nothing while the client does not read it.
    if (!this.connection.hasLoggedIn) this.connection.destroy();
  }

  #writeSlices(data: Piece | Buffer): void {
    const isLong = Buffer.isBuffer(data) && data.length > SLICE_BYTES;
    const rest = isLong ? data.subarray(SLICE_BYTES) : undefined;
    this.#expectProgress();
    writeTogether(this.#output, isLong ? data.subarray(0, SLICE_BYTES) : data, (error) => {
      if (this.isClosed) return;
      if (error) this.close();
      else if (rest === undefined) this.#finishWrite();
      // A socket with room calls back before any other I/O has had its turn.
      else setImmediate(() => this.isClosed || this.#writeSlices(rest));
    });
  }

  #finishWrite(): void {
    clearInterval(this.#stallTimer);
    const done = this.#afterWrite;
    this.#afterWrite = undefined;
    done?.();
  }

  #expectProgress(): void {
    clearInterval(this.#stallTimer);
    const { stallTimeoutMs, headersTimeoutMs } = this.context.limits;
    const delayMs = this.user === undefined ? Math.min(stallTimeoutMs, headersTimeoutMs) : stallTimeoutMs;
    // A client with no login cannot hold its place by taking a trickle.
    const countBytes = (): number | undefined =>
      this.user === undefined ? undefined : this.connection.countProgress();
    this.#stallTimer = startStallTimer(delayMs, countBytes, () => this.abort('the client stopped reading'));
  }
}

/** After a reset with NO_ERROR, Node keeps the stream open until a write ends that now never can. */
function destroySoon(this: ServerHttp2Stream): void {
  setImmediate(() => this.destroy());
}
