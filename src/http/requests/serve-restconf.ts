import type { RestconfResponse } from '../../restconf/exchange.js';
import { refuseForeignWrite, requireOwnPage } from '../access/check-origin.js';
import { answerPreflight } from '../access/cors.js';
import { authenticate, logIn, logOut } from '../access/log-in.js';
import { sessionOf } from '../access/session-cookie.js';
import type { Exchange } from '../exchange.js';
import { answerPage, isForPage } from '../pages/answer-page.js';
import { sendReply } from '../replies/send-reply.js';
import { BodyBuffer } from './body-buffer.js';
import { checkBodyHeaders, checkHeadSize } from './check-head.js';
import { refuseMisplacedPassword } from './misplaced-password.js';
import { originOf } from './origin-of.js';
import { pathOf } from './path-of.js';
import { readBody } from './read-body.js';
import { loginEnded, refusalOf, transportError, withStatusHeaders } from './refusal.js';

/** Authenticates a request, reads it, and sends the service's reply. Never rejects. */
export async function serveRestconf(exchange: Exchange): Promise<void> {
  try {
    const reply = await answer(exchange);
    if (reply !== undefined) await sendReply(exchange, reply);
  } catch (error) {
    await refuse(exchange, error).catch((failure) => exchange.fail(failure));
  }
}

async function answer(exchange: Exchange): Promise<RestconfResponse | undefined> {
  checkHeadSize(exchange);
  const origin = originOf(exchange);
  refuseForeignWrite(exchange, origin);
  const preflight = answerPreflight(exchange);
  if (preflight !== undefined) return preflight;
  const path = pathOf(exchange.request);
  if (isForPage(exchange.request, path)) return answerPage(exchange.request, path);
  if (path === '/login') return logIn(exchange);
  if (path === '/logout') return logOut(exchange, origin);
  return askService(exchange, origin);
}

/** Undefined if the client left before its request was whole. */
async function askService(exchange: Exchange, requestOrigin: string): Promise<RestconfResponse | undefined> {
  const { request, context, address } = exchange;
  const { method = '', url = '', headers } = request;
  const login = await authenticate(exchange, sessionOf(headers));
  if (login.terms.method === 'cookie') requireOwnPage(exchange, requestOrigin);
  refuseMisplacedPassword(pathOf(request));

  const { user, groups } = login.terms;
  if (!context.requestBudget.take(user, 1)) {
    throw transportError('resource-denied', 503, 'Too many requests are open at once; try again shortly');
  }
  exchange.leaveWaitingRoom();
  const body = new BodyBuffer(context.bodyBudget, user);
  try {
    if (exchange.hasUnreadBody) {
      checkBodyHeaders(exchange);
      await readBody(exchange, body, login);
    }
    if (exchange.isClosed) return undefined;
    if (!login.holds) throw loginEnded();
    const origin = context.publicUrl ?? requestOrigin;
    const markPackets = (dscp: number): boolean => exchange.markPackets(dscp);
    const reply = await context.service.handle({
      method,
      url,
      headers,
      body: body.bytes,
      origin,
      markPackets,
      user,
      groups,
      whenRevoked: login.whenRevoked,
      address,
    });
    return withStatusHeaders(reply, exchange);
  } finally {
    body.release();
    // A request counts for as long as the service works on it, even if its client has left.
    exchange.onClose(() => context.requestBudget.giveBack(user, 1));
  }
}

async function refuse(exchange: Exchange, error: unknown): Promise<void> {
  if (exchange.response.headersSent) exchange.fail(error);
  else await sendReply(exchange, refusalOf(error, exchange));
}
