import type { Exchange } from './exchange.js';
import { hideMisplacedPassword } from './requests/misplaced-password.js';

const LONGEST_PATH = 512;
/** Long enough to be most of a token. YANG names can be as long, but seldom have a capital or a digit. */
const LONG_WORD = /[\w-]{20,}/g;

/** Writes the one line of a request that is over, and counts it if it was cut short. */
export function logExchange(exchange: Exchange): void {
  const { request, response, abortReason } = exchange;
  const { logger, counts } = exchange.context;
  const isWhole = response.writableEnded || exchange.mayClientLeave;
  const aborted = abortReason ?? (isWhole ? undefined : 'the connection or stream closed first');
  if (aborted !== undefined) counts.abortedBy[abortReason === undefined ? 'client' : 'gateway'] += 1;
  const level = aborted === undefined && response.statusCode < 400 ? 'debug' : 'info';
  if (!logger.isLevelEnabled(level)) return;
  const fields = {
    method: request.method,
    path: pathWithoutSecrets(request.url ?? ''),
    status: response.headersSent ? response.statusCode : undefined,
    user: exchange.user,
    address: exchange.address,
    durationMs: Math.round((performance.now() - exchange.startTime) * 10) / 10,
    aborted,
  };
  logger[level](fields, 'Request');
}

/** A mistyped URL may have a subscription's token or a password in it, so whatever could be one is hidden. */
function pathWithoutSecrets(url: string): string {
  const path = url
    .replace(/[?#].*/s, '')
    .replace(/^[^/]*\/\/[^/]*@/, '')
    .replace(/((?:\/|%2f)subscriptions?(?:\/|%2f)).+/is, '$1[secret]')
    .replace(LONG_WORD, (word) => (/[A-Z\d]/.test(word) ? '[secret]' : word));
  return hideMisplacedPassword(path.length > LONGEST_PATH ? `${path.slice(0, LONGEST_PATH)}…` : path);
}
