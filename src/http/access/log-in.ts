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
  if (exchange.request.method !== 'POST') return onlyPost(exchange);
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
  if (exchange.request.method !== 'POST') return onlyPost(exchange);
  const session = sessionOf(exchange.request.headers);
  if (session !== undefined) {
    requireOwnPage(exchange, origin);
    exchange.context.authenticator.sessions.close(session);
  }
  return { status: 204, headers: { ...UNSTORED, 'set-cookie': NO_SESSION_COOKIE } };
}

function onlyPost(exchange: Exchange): RestconfResponse {
  const details = { type: 'protocol', status: 405 } as const;
  const reply = refusalOf(
    new RestconfError('operation-not-supported', 'This resource allows only POST', details),
    exchange,
  );
  return { ...reply, headers: { ...reply.headers, allow: 'POST' } };
}
