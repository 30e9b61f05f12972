import { createServer, Http2ServerRequest, Http2ServerResponse, type Http2Session } from 'node:http2';
import type { TLSSocket } from 'node:tls';
import type { HttpContext } from '../context.js';
import { createApp } from '../create-app.js';
import { SLICE_BYTES } from '../limits.js';
import type { Connection } from './connection.js';

/** Node's default for a session's own needs. */
const SESSION_MEGABYTES = 10;
/** What HTTP/2 adds for each field when it measures a list of headers. */
const FIELD_OVERHEAD_BYTES = 32;

export function serveHttp2(context: HttpContext): { accept(socket: TLSSocket, connection: Connection): void } {
  const { limits, logger } = context;
  class Request extends Http2ServerRequest {}
  class Response extends Http2ServerResponse {}
  const serve = createApp(Request.prototype, Response.prototype, context);
  const connections = new WeakMap<Http2Session, Connection>();

  function onRequest(request: Http2ServerRequest, response: Http2ServerResponse): void {
    const { session } = request.stream;
    const connection = session && connections.get(session);
    if (connection === undefined) return;
    // Express reads the host from here.
    if (request.authority !== undefined) request.headers.host = request.authority;
    serve(request, response, connection);
  }

  // Past this size Node resets the stream with no word of why, so there is room above our limit for a 431.
  const maxHeaderListSize = 2 * limits.mostHeaderBytes;
  const server = createServer({
    Http2ServerRequest: Request,
    // The options' types do not allow for a response class that is not generic.
    Http2ServerResponse: Response as typeof Http2ServerResponse,
    settings: { maxConcurrentStreams: Math.min(limits.mostStreams, limits.mostStreamsBeforeLogin), maxHeaderListSize },
    // Node's own bound is 128 fields, however short, and a browser sends each cookie as one.
    maxHeaderListPairs: Math.ceil(maxHeaderListSize / FIELD_OVERHEAD_BYTES),
    // Node refuses new streams past this, and counts the slice that each stalled stream holds.
    maxSessionMemory: SESSION_MEGABYTES + Math.ceil((limits.mostStreams * SLICE_BYTES) / 1e6),
  });
  for (const event of ['request', 'checkContinue', 'checkExpectation']) server.on(event, onRequest);
  server.on('sessionError', (error: NodeJS.ErrnoException) => {
    logger.debug({ code: error.code }, 'An HTTP/2 connection failed');
  });

  return {
    accept(socket, connection): void {
      // The session is made before `emit` returns.
      server.once('session', (session) => {
        connections.set(session, connection);
        connection.useHttp2(session);
      });
      server.emit('connection', socket);
    },
  };
}
