import type { Caller } from '../mount/datastore-adapter.js';
import type { EventFeed } from '../subscriptions/event-feed.js';

/** By lower-case name. */
export type RequestHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** An authenticated request, with nothing of its socket. */
export interface RestconfRequest {
  readonly method: string;
  /** The path and the query, still percent-encoded. */
  readonly url: string;
  readonly headers: RequestHeaders;
  readonly body: Uint8Array;
  /** The gateway as the client names it, such as `https://localhost:8443`. */
  readonly origin: string;
  readonly user: string;
  readonly groups?: Caller['groups'];
  readonly whenRevoked?: Caller['whenRevoked'];
  /** The client's IP address. */
  readonly address: string;
  /**
   * Marks the connection's packets with this DSCP for as long as the reply lasts. False if another reply holds it at
   * another value, or it cannot be marked.
   */
  readonly markPackets?: ((dscp: number) => boolean) | undefined;
}

/** Text, or its parts in UTF-8. These come from a cache, and to join them would cost more than to send them. */
export type Piece = string | readonly Buffer[];

export interface RestconfResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** Pieces that are made as they are asked for. A reply to HEAD has the body of a GET, which the transport drops. */
  readonly body?: Iterable<Piece>;
  /** In place of a body: to be sent as Server-Sent Events. */
  readonly events?: EventFeed;
}

export interface RestconfService {
  /** Never rejects: a fault becomes an error reply. */
  handle(request: RestconfRequest): Promise<RestconfResponse>;
  /** The error reply for a fault that the transport found, in the encoding that the headers ask for. */
  refuse(error: unknown, headers: RequestHeaders): RestconfResponse;
}
