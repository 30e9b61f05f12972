import express, { type Request, type Response } from 'express';
import type { Connection } from './connections/connection.js';
import type { HttpContext } from './context.js';
import { Exchange, type HttpRequest, type HttpResponse } from './exchange.js';
import { sendReply } from './replies/send-reply.js';
import { normalizeTarget } from './requests/normalize-target.js';
import { refusalOf, transportError } from './requests/refusal.js';
import { serveRestconf } from './requests/serve-restconf.js';

export type Serve = (request: HttpRequest, response: HttpResponse, connection: Connection) => void;

const PLAIN_TEXT = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };

/**
 * The Express app for one version of HTTP. Express gives every request and response its app's prototypes, which
 * would break those of HTTP/2, and is slow. So it is given the prototypes that they already have, with its methods.
 */
export function createApp(requestPrototype: HttpRequest, responsePrototype: HttpResponse, context: HttpContext): Serve {
  const app = express();
  for (const [prototype, methods] of [
    [requestPrototype, express.request],
    [responsePrototype, express.response],
  ]) {
    Object.defineProperties(prototype, { ...Object.getOwnPropertyDescriptors(methods), app: { value: app } });
  }
  Object.assign(app, { request: requestPrototype, response: responsePrototype });
  app.disable('x-powered-by');
  app.enable('case sensitive routing');

  app.get('/healthz', (_request, response) => sendHealth(response, 200, 'ok'));
  app.get('/readyz', (_request, response) => {
    if (context.isReady()) sendHealth(response, 200, 'ready');
    else sendHealth(response, 503, 'not ready');
  });
  app.use((_request, response) => {
    const serving = serveRestconf(exchangeOf(response));
    serving.then(context.serving.add(serving));
  });

  return (request, response, connection) => {
    const exchange = new Exchange(request, response, connection, context);
    normalizeTarget(request);
    // Their prototypes have made them Express's.
    const expressResponse = response as Response;
    expressResponse.locals = { exchange };
    app(request as Request, expressResponse, (error: unknown) => {
      // With no error, Express has skipped every handler because it could not parse the URL.
      const fault =
        error ?? transportError('malformed-message', 400, 'The URL is malformed; send a path such as /restconf');
      sendReply(exchange, refusalOf(fault, exchange)).catch((failure) => exchange.fail(failure));
    });
  };
}

function sendHealth(response: Response, status: number, text: string): void {
  const exchange = exchangeOf(response);
  sendReply(exchange, { status, headers: PLAIN_TEXT, body: [`${text}\n`] }).catch((error) => exchange.fail(error));
}

function exchangeOf(response: Response): Exchange {
  return response.locals.exchange;
}
