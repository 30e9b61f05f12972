import type { Exchange } from '../exchange.js';
import { pathOf } from '../requests/path-of.js';
import { NO_SESSION_COOKIE, sessionOf } from './session-cookie.js';

const BASIC = 'Basic realm="yangway", charset="UTF-8"';
const BEARER = 'Bearer realm="yangway"';
/** A 401 must have a challenge (RFC 9110 §15.5.2). No browser knows this one, so none opens its own dialog. */
const COOKIE = 'Cookie realm="yangway"';

/** The headers of a 401. */
export function challengeOf({ request, context }: Exchange): Record<string, string> {
  const { authorization } = request.headers;
  const { acceptsTokens } = context.authenticator;
  // RFC 6750 §3.1
  if (acceptsTokens && /^bearer /i.test(authorization ?? '')) {
    return { 'www-authenticate': `${BEARER}, error="invalid_token"` };
  }
  if (pathOf(request) === '/login') return { 'www-authenticate': COOKIE };
  if (authorization === undefined && sessionOf(request.headers) !== undefined) {
    return { 'www-authenticate': COOKIE, 'set-cookie': NO_SESSION_COOKIE };
  }
  // A script of our own pages, whose cookie is gone.
  const isOwnScript =
    request.headers['sec-fetch-site'] === 'same-origin' && request.headers['sec-fetch-dest'] === 'empty';
  if (isOwnScript) return { 'www-authenticate': COOKIE };
  return { 'www-authenticate': acceptsTokens ? `${BASIC}, ${BEARER}` : BASIC };
}
