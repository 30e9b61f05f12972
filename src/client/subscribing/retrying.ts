import { isUntrustedCertificate } from '../failures.js';
import type { RestconfError } from '../restconf-error.js';
import { SN } from './names.js';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 10_000;
const LONGEST_RETRY_AFTER_MS = 300_000;
const PASSING_STATUSES = [408, 429, 502, 503, 504];

/** Whether the same request can fare better later. */
export function isPassing(error: RestconfError): boolean {
  if (error.status === 0) return !isUntrustedCertificate(error);
  // The gateway forgets a subscription when it restarts, which can be before its first GET.
  const isPassingReason = [`${SN}:insufficient-resources`, `${SN}:no-such-subscription`].includes(error.appTag ?? '');
  return isPassingReason || PASSING_STATUSES.includes(error.status);
}

/** Up to half is left out at random, so that the clients of a restarted gateway do not all come at once. */
export function delayAfter(failures: number, { retryAfterMs = 0 }: RestconfError): number {
  const delay = Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (1 - Math.random() / 2);
  return Math.max(delay, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
}

/** Ends early if `signal` aborts. */
export function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener('abort', end);
    if (signal?.aborted) end();
  });
}
