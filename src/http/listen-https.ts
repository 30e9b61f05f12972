import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { Budget } from '../access/budget.js';
import type { RestconfService } from '../restconf/exchange.js';
import { Roster } from '../roster.js';
import type { TlsFiles } from './certificates/certificate-watch.js';
import { type Acceptor, acceptConnections, type ConnectionUsage } from './connections/accept-connections.js';
import type { HttpContext } from './context.js';
import { type HttpLimits, withDefaultLimits } from './limits.js';
import { listenError } from './listen-error.js';
import { RequestCounts } from './request-counts.js';
import { TrustedProxies } from './requests/trusted-proxies.js';
import { WaitingRoom } from './requests/waiting-room.js';

export type { HttpLimits };

/** The part of a budget that a user can still have when others hold all of it. */
const SMALL_SHARE = 1 / 256;

export interface HttpsOptions extends TlsFiles {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly service: RestconfService;
  readonly authenticator: HttpContext['authenticator'];
  /** An origin as a browser writes it, as is each of `corsOrigins`. */
  readonly publicUrl?: string | undefined;
  readonly corsOrigins?: readonly string[] | undefined;
  /** Addresses and subnets. */
  readonly trustedProxies?: readonly string[] | undefined;
  readonly logger: Logger;
  readonly isReady: () => boolean;
  readonly limits?: Partial<HttpLimits>;
}

export interface HttpUsage extends ConnectionUsage {
  readonly requests: RequestCounts;
  readonly bodyBytes: number;
}

export interface HttpsListener {
  readonly port: number;
  /** For the handshakes to come. Open connections go on as they are. */
  useCertificates(files: TlsFiles): void;
  usage(): HttpUsage;
  /** Stops accepting, and resolves when requests and event streams have finished or their grace has run out. */
  close(): Promise<void>;
}

/** Serves HTTP/2 and HTTP/1.1 over TLS on one port. */
export async function listenHttps(options: HttpsOptions): Promise<HttpsListener> {
  const { host, port, service, authenticator, logger, isReady, publicUrl, corsOrigins = [] } = options;
  const limits = withDefaultLimits(options.limits);
  const bodyBudget = budgetOf(Math.max(limits.mostBufferedBytes, limits.mostBodyBytes));
  const proxies = new TrustedProxies(options.trustedProxies ?? []);
  const context: HttpContext = {
    service,
    authenticator,
    publicUrl,
    corsOrigins,
    proxies,
    isReady,
    logger,
    limits,
    bodyBudget,
    requestBudget: budgetOf(limits.mostRequests),
    waitingRoom: new WaitingRoom(limits.mostRequestsBeforeLogin),
    counts: new RequestCounts(),
    serving: new Roster(),
  };
  const acceptor = acceptConnections(options, context);
  const { server } = acceptor;
  try {
    await once(server.listen({ host, port }), 'listening');
  } catch (error) {
    await acceptor.close();
    throw listenError(host, port, error);
  }
  server.on('error', (error) => logger.error({ err: error }, 'A connection could not be accepted'));

  let closing: Promise<void> | undefined;
  return {
    // Only a server on a pipe has another kind of address.
    port: (server.address() as AddressInfo).port,
    useCertificates: acceptor.useCertificates,
    usage: () => ({ ...acceptor.usage(), requests: context.counts, bodyBytes: bodyBudget.held }),
    close(): Promise<void> {
      closing ??= shutDown(acceptor, context);
      return closing;
    },
  };
}

function budgetOf(inAll: number): Budget {
  return new Budget({ inAll, smallShare: Math.ceil(inAll * SMALL_SHARE) });
}

async function shutDown(acceptor: Acceptor, { serving, limits }: HttpContext): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const grace = new Promise((resolve) => {
    timer = setTimeout(resolve, limits.closeGraceMs);
  });
  await acceptor.close();
  // The service may still be at work for a client that has left.
  await Promise.race([Promise.all(serving.items()), grace]);
  clearTimeout(timer);
}
