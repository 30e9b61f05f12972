import { messageOf, quote, RestconfError } from '../../../errors.js';
import type { Trace } from '../../../mount/datastore-adapter.js';
import { unreachableError } from '../../device/device-errors.js';
import type { Requester } from '../requester.js';

export type Target = 'candidate' | 'running' | 'startup';

/** Devices differ in the tag for a lock that another holds, and for a candidate that has another's edits. */
const TAGS_OF_USE = ['lock-denied', 'in-use', 'resource-denied'];

/**
 * Runs `work` under the locks, and leaves the device unlocked, with a clean candidate. If the device will not do that, the
 * session is ended, which does (RFC 6241 §8.3.5.2).
 */
export async function withLocks<Result>(
  requester: Requester,
  targets: readonly Target[],
  trace: Trace | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const request = (operation: string): Promise<unknown> => requester.request(operation, { trace, isUrgent: true });
  const tidyUp = (operation: string): Promise<unknown> =>
    request(operation).catch((error: unknown) => endSession(requester, error));
  const held: Target[] = [];
  try {
    for (const target of targets) {
      if (await lock(requester, target, trace)) held.unshift(target);
    }
    // §7.5 denies the lock on a candidate with edits. Where it is granted all the same, they must not be committed.
    if (held.includes('candidate')) await request('<discard-changes/>');
    return await work();
  } catch (error) {
    if (held.includes('candidate')) await tidyUp('<discard-changes/>');
    throw error;
  } finally {
    for (const target of held) await tidyUp(`<unlock><target><${target}/></target></unlock>`);
  }
}

/** False where startup cannot be locked by anyone. */
async function lock(requester: Requester, target: Target, trace: Trace | undefined): Promise<boolean> {
  const unanswered = (reason: string): RestconfError => endSession(requester, reason);
  try {
    await requester.request(`<lock><target><${target}/></target></lock>`, { trace, isUrgent: true, unanswered });
    return true;
  } catch (error) {
    if (!(error instanceof RestconfError) || error.status === 503) throw error;
    if (TAGS_OF_USE.includes(error.tag)) throw inUseError(requester.device, target, error);
    if (target === 'startup') return false;
    throw error;
  }
}

function endSession({ device, client }: Requester, cause: unknown): RestconfError {
  const error = unreachableError(device, `The session was ended, to free its locks. ${messageOf(cause)}`);
  client.end(error);
  return error;
}

function inUseError(device: string, target: Target, refusal: RestconfError): RestconfError {
  const what =
    target === 'candidate' ? 'has locked the candidate, or left uncommitted edits in it,' : `has locked ${target}`;
  const message = `Another client ${what} on the device ${quote(device)}. Nothing was changed. ${refusal.message}`;
  return new RestconfError('in-use', message, { type: 'protocol', info: refusal.details.info });
}
