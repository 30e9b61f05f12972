import type { Logger } from 'pino';
import type { Authenticator } from '../access/authenticator.js';
import type { Budget } from '../access/budget.js';
import type { RestconfService } from '../restconf/exchange.js';
import type { Roster } from '../roster.js';
import type { HttpLimits } from './limits.js';
import type { RequestCounts } from './request-counts.js';
import type { TrustedProxies } from './requests/trusted-proxies.js';
import type { WaitingRoom } from './requests/waiting-room.js';

/** What all the connections of one listener share. */
export interface HttpContext {
  readonly service: RestconfService;
  readonly authenticator: Pick<Authenticator, 'authenticate' | 'acceptsTokens' | 'sessions'>;
  /** The origin of the URLs that the gateway gives out, in place of the request's. */
  readonly publicUrl: string | undefined;
  readonly corsOrigins: readonly string[];
  readonly proxies: TrustedProxies;
  readonly isReady: () => boolean;
  readonly logger: Logger;
  readonly limits: HttpLimits;
  /** In bytes. */
  readonly bodyBudget: Budget;
  readonly requestBudget: Budget;
  readonly waitingRoom: WaitingRoom;
  readonly counts: RequestCounts;
  /** The requests being served, those whose clients have left included. These never reject. */
  readonly serving: Roster<Promise<void>>;
}
