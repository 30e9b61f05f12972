import { constants } from 'node:crypto';
import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer, type TlsOptions } from 'node:tls';
import type { TlsFiles } from '../certificates/certificate-watch.js';
import type { HttpContext } from '../context.js';
import { Connection } from './connection.js';
import { divertPlainHttp } from './divert-plain-http.js';
import { serveHttp1 } from './serve-http1.js';
import { serveHttp2 } from './serve-http2.js';

function tlsOptionsOf({ cert, key, clientCa }: TlsFiles): TlsOptions {
  const asksForCertificates = clientCa !== undefined;
  return {
    cert,
    key,
    minVersion: 'TLSv1.2',
    // RFC 7525 §4.2 and RFC 9113 §9.2.2: forward secrecy and authenticated encryption.
    ciphers: 'TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256:ECDHE+AESGCM:ECDHE+CHACHA20',
    // HTTP/2 forbids renegotiation, and HTTP/1.1 has no need of it here. A resumed session lacks the client's chain.
    secureOptions: constants.SSL_OP_NO_RENEGOTIATION | (asksForCertificates ? constants.SSL_OP_NO_TICKET : 0),
    ALPNProtocols: ['h2', 'http/1.1', 'http/1.0'],
    ca: clientCa?.map(String),
    requestCert: asksForCertificates,
    rejectUnauthorized: false,
  };
}

export interface ConnectionUsage {
  readonly connections: number;
  /** Since the start, for want of room. */
  readonly droppedConnections: number;
  readonly openRequests: number;
}

export interface Acceptor {
  /** Not yet listening. */
  readonly server: Server;
  useCertificates(files: TlsFiles): void;
  usage(): ConnectionUsage;
  /** Resolves when the last connection is gone. */
  close(): Promise<void>;
}

/** Takes each TCP connection through TLS, and on to the version of HTTP that the handshake chose. */
export function acceptConnections(files: TlsFiles, context: HttpContext): Acceptor {
  const { limits, logger } = context;
  const connections = new Map<string, Connection>();
  const http1 = serveHttp1(context);
  const http2 = serveHttp2(context);
  let droppedConnections = 0;

  const tls = createTlsServer(tlsOptionsOf(files), (socket) => {
    const connection = connections.get(endpointsOf(socket));
    if (connection === undefined || connection.isClosing) {
      socket.destroy();
      return;
    }
    connection.useTls(socket);
    (socket.alpnProtocol === 'h2' ? http2 : http1).accept(socket, connection);
  });
  tls.on('tlsClientError', (error: NodeJS.ErrnoException, socket) => {
    logger.debug({ address: socket.remoteAddress, code: error.code }, 'A TLS handshake failed');
    socket.destroy();
  });

  const server = createServer({ noDelay: true }, (socket) => {
    const isFull = connections.size >= limits.mostConnections;
    if (isFull) droppedConnections += 1;
    if (isFull && !makeRoom()) {
      logger.info({ address: socket.remoteAddress, limit: limits.mostConnections }, 'Refused one connection too many');
      socket.destroy();
      return;
    }
    const endpoints = endpointsOf(socket);
    const connection = new Connection(socket, limits);
    connections.set(endpoints, connection);
    socket.once('close', () => {
      if (connections.get(endpoints) === connection) connections.delete(endpoints);
    });
    divertPlainHttp(socket, () => tls.emit('connection', socket));
  });

  /** Drops the oldest connection on which no one has logged in, or else idle strangers could shut everyone out. */
  function makeRoom(): boolean {
    for (const [endpoints, connection] of connections) {
      if (connection.hasLoggedIn) continue;
      logger.info({ address: connection.address, limit: limits.mostConnections }, 'Dropped a connection with no login');
      connections.delete(endpoints);
      connection.destroy();
      return true;
    }
    return false;
  }

  function usage(): ConnectionUsage {
    let openRequests = 0;
    for (const { exchanges } of connections.values()) openRequests += exchanges.size;
    return { connections: connections.size, droppedConnections, openRequests };
  }

  async function close(): Promise<void> {
    server.close();
    const open = [...connections.values()];
    for (const connection of open) connection.close();
    await Promise.all(open.map((connection) => connection.closed));
    http1.close();
  }
  return { server, usage, close, useCertificates: (next) => tls.setSecureContext(tlsOptionsOf(next)) };
}

/** Node has no public way from a TLS socket to the TCP socket under it, but their endpoints are the same. */
function endpointsOf(socket: Socket): string {
  return `${socket.localAddress} ${socket.remoteAddress} ${socket.remotePort}`;
}
