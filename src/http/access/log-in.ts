import type { Login } from '../../access/login.js';
import { formatTime } from '../../clock.js';
import { RestconfError } from '../../errors.js';
import type { RestconfResponse } from '../../restconf/exchange.js';
import type { Exchange } from '../exchange.js';
import { refusalOf } from '../requests/refusal.js';
import { requireOwnPage } from './check-origin.js';
import { NO_SESSION_COOKIE, sessionCookie, sessionOf } from './session-cookie.js';

const UNSTORED = { 'cache-control': 'no-store' };

/** Rejects unless the request's credentials hold. */
export async function authenticate(exchange: Exchange, session: string | undefined): Promise<Login> {
  const { request, connection, address, context } = exchange;
  const { authorization } = request.headers;
  const { certificate } = connection;
  const login = await context.authenticator.authenticate({ certificate, authorization, session, address, connection });
  exchange.user = login.terms.user;
  connection.noteLogin();
  return login;
}

/** POST /login. A cookie does not count here, or it could prolong itself for ever. */
export async function logIn(exchange: Exchange): Promise<RestconfResponse> {
  const { method } = exchange.request;
  if (method === 'GET' || method === 'HEAD') return whoAsks(exchange);
  if (method !== 'POST') return allowOnly('GET, HEAD, POST', exchange);
  const login = await authenticate(exchange, undefined);
  const { secret, expiry, lifetimeMs } = exchange.context.authenticator.sessions.open(login, exchange.address);
  return {
    status: 200,
    headers: { ...UNSTORED, 'content-type': 'application/json', 'set-cookie': sessionCookie(secret, lifetimeMs) },
    body: [`${JSON.stringify({ user: login.terms.user, expires: formatTime(expiry) })}\n`],
  };
}

/** POST /logout. It succeeds also where there is no session left to end. */
export async function logOut(exchange: Exchange, origin: string): Promise<RestconfResponse> {
  if (exchange.request.method !== 'POST') return allowOnly('POST', exchange);
  const session = sessionOf(exchange.request.headers);
  if (session !== undefined) {
    requireOwnPage(exchange, origin);
    exchange.context.authenticator.sessions.close(session);
  }
  return { status: 204, headers: { ...UNSTORED, 'set-cookie': NO_SESSION_COOKIE } };
}

/** GET /login. To have no login is an answer here, since a browser reports each 401 as a fault of the page. */
async function whoAsks(exchange: Exchange): Promise<RestconfResponse> {
  try {
    const { user } = (await authenticate(exchange, sessionOf(exchange.request.headers))).terms;
    const headers = { ...UNSTORED, 'content-type': 'application/json' };
    return { status: 200, headers, body: [`${JSON.stringify({ user })}\n`] };
  } catch (error) {
    const hasNoLogin = error instanceof RestconfError && error.status === 401;
    if (!hasNoLogin || exchange.request.headers.authorization !== undefined) throw error;
    return { status: 204, headers: UNSTORED };
  }
}

function allowOnly(allow: string, exchange: Exchange): RestconfResponse {
  const details = { type: 'protocol', status: 405 } as const;
  const reply = refusalOf(
    new RestconfError('operation-not-supported', `This resource allows only ${allow}`, details),
    exchange,
  );
  return { ...reply, headers: { ...reply.headers, allow } };
}
