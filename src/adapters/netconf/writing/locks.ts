import { messageOf, RestconfError } from '../../../errors.js';
import type { Trace } from '../../../mount/datastore-adapter.js';
import { unreachableError } from '../../device/device-errors.js';
import type { Requester } from '../requester.js';

type Target = 'candidate' | 'running' | 'startup';

/** Where running changes by commit alone, the lock on the candidate guards it too. */
const CAPABILITY_BY_TARGET = [
  ['candidate', 'candidate:1.0'],
  ['running', 'writable-running:1.0'],
  ['startup', 'startup:1.0'],
] as const;

/** Devices differ in the tag for a lock that another holds, and for a candidate that has another's edits. */
const TAGS_OF_USE = ['lock-denied', 'in-use', 'resource-denied'];

/**
 * The locks on all that a write touches. If the device will not clean its candidate or unlock, the session is ended,
 * which does both (RFC 6241 §8.3.5.2).
 */
export class Locks {
  readonly #requester: Requester;
  #held: Target[] = [];

  constructor(requester: Requester) {
    this.#requester = requester;
  }

  /** Whether it succeeds or not, `release` must follow. */
  async take(trace: Trace | undefined): Promise<void> {
    if (this.#held.length > 0) return;
    for (const [target, capability] of CAPABILITY_BY_TARGET) {
      if (this.#requester.has(capability) && (await this.#lock(target, trace))) this.#held.unshift(target);
    }
    // §7.5 denies the lock on a candidate with edits. Where it is granted all the same, they must not be committed.
    if (this.#held.includes('candidate'))
      await this.#requester.request('<discard-changes/>', { trace, isUrgent: true });
  }

  /** Never rejects. */
  async discard(trace: Trace | undefined): Promise<void> {
    if (this.#held.includes('candidate')) await this.#tidyUp('<discard-changes/>', trace);
  }

  /** Never rejects. */
  async release(trace: Trace | undefined): Promise<void> {
    for (const target of this.#held) await this.#tidyUp(`<unlock><target><${target}/></target></unlock>`, trace);
    this.#held = [];
  }

  /** False where startup cannot be locked by anyone. */
  async #lock(target: Target, trace: Trace | undefined): Promise<boolean> {
    const unanswered = (reason: string): RestconfError => this.#endSession(reason);
    try {
      await this.#requester.request(`<lock><target><${target}/></target></lock>`, {
        trace,
        isUrgent: true,
        unanswered,
      });
      return true;
    } catch (error) {
      if (!(error instanceof RestconfError) || error.status >= 502) throw error;
      if (TAGS_OF_USE.includes(error.tag)) throw inUseError(target, error);
      if (target === 'startup') return false;
      throw error;
    }
  }

  async #tidyUp(operation: string, trace: Trace | undefined): Promise<void> {
    await this.#requester
      .request(operation, { trace, isUrgent: true })
      .catch((error: unknown) => this.#endSession(error));
  }

  #endSession(cause: unknown): RestconfError {
    const { device, client } = this.#requester;
    const error = unreachableError(device, `The session was ended, to free its locks. ${messageOf(cause)}`);
    client.end(error);
    return error;
  }
}

function inUseError(target: Target, refusal: RestconfError): RestconfError {
  const what =
    target === 'candidate' ? 'has locked the candidate, or left uncommitted edits in it' : `has locked ${target}`;
  const message = `Nothing was changed, since another client ${what}. ${refusal.message}`;
  return new RestconfError('in-use', message, { type: 'protocol', info: refusal.details.info });
}
