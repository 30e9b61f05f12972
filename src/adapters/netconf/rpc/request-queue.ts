import type { XmlElement } from '../../../data/document.js';
import { quote, RestconfError } from '../../../errors.js';
import { timeoutError } from '../../device/device-errors.js';
import type { LinkContext } from '../../device/device-session.js';

/** A device works through its requests in order (RFC 6241 §4.5), so more would hide no more of the round trip. */
export const MOST_OUTSTANDING = 4;
export const MOST_WAITING = 1000;

export interface Request {
  /** Goes before those that wait, as a step of a write does, which holds the device's locks. */
  readonly isUrgent: boolean;
  send(messageId: string): void;
  resolve(reply: XmlElement): void;
  reject(error: unknown): void;
}

/** The requests of one session, from the call to the reply. */
export class RequestQueue {
  readonly #context: Pick<LinkContext, 'name' | 'clock' | 'timeoutMs'>;
  readonly #onTimeout: (error: RestconfError) => void;
  /** Each with what cancels its timer. */
  readonly #waiting = new Map<Request, () => void>();
  readonly #outstanding = new Map<string, Request>();
  #lastId = 0;
  #timedId: string | undefined;
  #cancelTimer: (() => void) | undefined;

  constructor(context: Pick<LinkContext, 'name' | 'clock' | 'timeoutMs'>, onTimeout: (error: RestconfError) => void) {
    this.#context = context;
    this.#onTimeout = onTimeout;
  }

  get oldestId(): string | undefined {
    return this.#outstanding.keys().next().value;
  }

  add(request: Request): void {
    const { name, clock, timeoutMs } = this.#context;
    if (request.isUrgent || this.#outstanding.size < MOST_OUTSTANDING) {
      this.#send(request);
    } else if (this.#waiting.size >= MOST_WAITING) {
      const message = `${MOST_WAITING} requests wait for the device ${quote(name)} already. Try again later.`;
      request.reject(new RestconfError('resource-denied', message, { status: 503 }));
    } else {
      const giveUp = (): void => {
        this.#waiting.delete(request);
        request.reject(timeoutError(name, timeoutMs));
      };
      this.#waiting.set(request, clock.after(timeoutMs, giveUp));
    }
  }

  /** Takes out the request that a reply has come for, if there is one. */
  take(messageId: string | undefined): Request | undefined {
    const request = this.#outstanding.get(messageId ?? '');
    if (request === undefined) return undefined;
    this.#outstanding.delete(messageId ?? '');
    this.#timeOldest();
    for (const [next, cancel] of this.#waiting) {
      if (this.#outstanding.size >= MOST_OUTSTANDING) break;
      cancel();
      this.#waiting.delete(next);
      this.#send(next);
    }
    return request;
  }

  rejectAll(error: unknown): void {
    for (const cancel of this.#waiting.values()) cancel();
    for (const request of [...this.#outstanding.values(), ...this.#waiting.keys()]) request.reject(error);
    this.#outstanding.clear();
    this.#waiting.clear();
    this.#timeOldest();
  }

  #send(request: Request): void {
    this.#lastId += 1;
    this.#outstanding.set(String(this.#lastId), request);
    this.#timeOldest();
    request.send(String(this.#lastId));
  }

  /** A request's time starts when the device has answered those before it. */
  #timeOldest(): void {
    if (this.#timedId === this.oldestId) return;
    const { name, clock, timeoutMs } = this.#context;
    this.#cancelTimer?.();
    this.#timedId = this.oldestId;
    if (this.#timedId === undefined) return;
    this.#cancelTimer = clock.after(timeoutMs, () => this.#onTimeout(timeoutError(name, timeoutMs)));
  }
}
