import type { ClientOptions, Fetch } from './client.js';
import { connectionError, malformedReply, refusalOf } from './failures.js';
import { parseJson } from './json.js';

const DATA_TYPE = 'application/yang-data+json';
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export interface Request {
  readonly method: string;
  /** The path and the query, from the origin on. */
  readonly target: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** A string goes as it is, and anything else as JSON. */
  readonly body?: object | string | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Reply {
  /** Undefined if the reply has no body. */
  readonly json: unknown;
  readonly etag: string | undefined;
}

/** Requests to one origin, with one login. All but a 2xx is thrown. */
export interface Transport {
  readonly origin: string;
  /** Leaves the body unread. */
  open(request: Request): Promise<Response>;
  exchange(request: Request): Promise<Reply>;
}

export function createTransport(options: ClientOptions): Transport {
  const login = loginOf(options);
  const origin = originOf(options.url, 'authorization' in login);
  // With credentials of its own, a request must not make the browser ask for others.
  const credentials = 'authorization' in login ? 'omit' : 'same-origin';
  const send: Fetch = options.fetch ?? ((url, request) => fetch(url, { ...request, credentials }));

  async function onTheWire<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    try {
      signal?.throwIfAborted();
      return await work();
    } catch (error) {
      signal?.throwIfAborted();
      throw connectionError(`No answer from ${origin}`, error);
    }
  }

  async function open({ method, target, headers, body, signal }: Request): Promise<Response> {
    const request = {
      method,
      headers: { accept: DATA_TYPE, ...(body !== undefined && { 'content-type': DATA_TYPE }), ...login, ...headers },
      ...(body !== undefined && { body: typeof body === 'string' ? body : JSON.stringify(body, toYangJson) }),
      ...(signal && { signal }),
    };
    const response = await onTheWire(signal, () => send(origin + target, request));
    if (response.ok) return response;
    throw refusalOf(response, await onTheWire(signal, () => response.text()));
  }

  async function exchange(request: Request): Promise<Reply> {
    const response = await open(request);
    const text = await onTheWire(request.signal, () => response.text());
    const json = parseJson(text);
    if (json === undefined && text !== '') throw malformedReply(response.status, `The reply of ${origin} is not JSON.`);
    return { json, etag: response.headers.get('etag') ?? undefined };
  }

  return { origin, open, exchange };
}

/** RFC 7951 §6.1: a 64-bit number is a string. */
function toYangJson(_name: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}

/** No message quotes the URL, as it may hold a password. */
function originOf(url: string | URL, hasCredentials: boolean): string {
  const parsed = URL.canParse(String(url)) ? new URL(url) : undefined;
  if (parsed === undefined || !/^https?:$/.test(parsed.protocol) || !/^\/(restconf\/?)?$/.test(parsed.pathname)) {
    throw new TypeError("The URL must be the gateway's origin, such as https://localhost:8443.");
  }
  if (parsed.username !== '' || parsed.password !== '') throw new TypeError('The URL must not hold credentials.');
  if (parsed.protocol === 'http:' && hasCredentials && !LOOPBACK.test(parsed.hostname)) {
    throw new TypeError('The URL must start with https://, or the credentials would travel in the clear.');
  }
  return parsed.origin;
}

function loginOf({ user, password, token }: ClientOptions): Record<string, string> {
  if (token !== undefined) {
    if (user !== undefined || password !== undefined) throw new TypeError('Give a token or a password, not both.');
    // The error of `fetch` would quote it.
    if (!/^[!-~]+$/.test(token)) throw new TypeError('A token is printable ASCII, with no spaces or line breaks.');
    return { authorization: `Bearer ${token}` };
  }
  if (user === undefined && password === undefined) return {};
  if (user === undefined || password === undefined) throw new TypeError('Give both a user and a password.');
  if (user.includes(':')) throw new TypeError("A user's name has no colon.");
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  return { authorization: `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}` };
}
