import { fitToHeap } from '../fit-to-heap.js';

const KB = 1024;
const MB = 1024 * KB;
const HEADER_BYTES_BESIDE_URL = 16 * KB;
const REQUESTS_FOR_A_CONNECTION = 8;

/** The most that is written at once, so that a slow reader of a long text is still seen to make progress. */
export const SLICE_BYTES = 64 * KB;

export interface HttpLimits {
  /** One request's body. More is refused with 413. */
  readonly mostBodyBytes: number;
  /** All the bodies being read or handled, and never less than one body. More is refused with 503, but for a reserve. */
  readonly mostBufferedBytes: number;
  /** A request's path and query. More is refused with 414. */
  readonly mostUrlBytes: number;
  /** A request's headers, its URL included. More is refused with 431. */
  readonly mostHeaderBytes: number;
  /** One more takes the place of the oldest that never had a login, or else is closed. */
  readonly mostConnections: number;
  /** On one connection: HTTP/2 streams, or pipelined HTTP/1.1 requests. */
  readonly mostStreams: number;
  /** The HTTP/2 streams of a connection on which no one has logged in yet. */
  readonly mostStreamsBeforeLogin: number;
  /** Open requests of users, on all connections. More is refused with 503. */
  readonly mostRequests: number;
  /** Open requests with no login so far, on all connections. One more drops the oldest. */
  readonly mostRequestsBeforeLogin: number;
  /** For the TLS handshake, for the headers of an HTTP/1.1 request, and for taking a reply with no login. */
  readonly headersTimeoutMs: number;
  /** For a request's whole body. A slower one is refused with 408. */
  readonly bodyTimeoutMs: number;
  /** A client that for this long sends nothing of its body, or takes nothing of its reply or events, is dropped. */
  readonly stallTimeoutMs: number;
  /** A connection that carries no request for this long is closed. */
  readonly idleTimeoutMs: number;
  /** Between the comments that keep an event stream alive, and between the checks that its reader is there. */
  readonly keepAliveMs: number;
  /** How long a reader has to show that it is there, when another asks for its stream. */
  readonly probeMs: number;
  /** How long the rest of a refused request is read and thrown away, so that its sender gets to read the refusal. */
  readonly lingerMs: number;
  /** How long requests and event streams have to finish when the server closes. */
  readonly closeGraceMs: number;
}

const DEFAULT_LIMITS: HttpLimits = {
  mostBodyBytes: fitToHeap(64 * MB),
  mostBufferedBytes: fitToHeap(256 * MB),
  mostUrlBytes: 16 * KB,
  mostHeaderBytes: 32 * KB,
  mostConnections: fitToHeap(4096),
  mostStreams: 1000,
  // Clients assume this many until they have read our settings (RFC 9113 §6.5.2), so fewer would refuse a first burst.
  mostStreamsBeforeLogin: 100,
  mostRequests: fitToHeap(32_768),
  mostRequestsBeforeLogin: fitToHeap(8192),
  headersTimeoutMs: 10_000,
  bodyTimeoutMs: 300_000,
  stallTimeoutMs: 60_000,
  // Longer than the 60 s for which proxies commonly keep a connection, so that they are the ones to close it.
  idleTimeoutMs: 75_000,
  keepAliveMs: 15_000,
  probeMs: 2000,
  lingerMs: 2000,
  closeGraceMs: 5000,
};

export function withDefaultLimits(given: Partial<HttpLimits> = {}): HttpLimits {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  const { mostConnections = 0, mostStreams = 0, mostUrlBytes = 0 } = given;
  const derived = {
    mostHeaderBytes: Math.max(DEFAULT_LIMITS.mostHeaderBytes, mostUrlBytes + HEADER_BYTES_BESIDE_URL),
    mostRequests: Math.max(DEFAULT_LIMITS.mostRequests, REQUESTS_FOR_A_CONNECTION * mostConnections, mostStreams),
  };
  return { ...DEFAULT_LIMITS, ...derived, ...Object.fromEntries(defined) };
}
