import type { Notification, Terms } from '../client.js';
import { describeTerms, isToStream } from './describe-terms.js';
import { CONNECTION_LOST, REPLAY_COMPLETED, RESUMED, SUSPENDED } from './names.js';
import type { Subscription } from './subscription.js';

const EPOCH = new Date(0);

/** What a subscriber has had so far. It makes one sequence of the subscriptions that follow each other. */
export class Progress {
  /** The place in the stream's log. */
  lastEventId: string | undefined;
  isReplayOwed: boolean;
  readonly #terms: Terms;
  #hasOpened = false;
  #isSuspended = false;
  #subscription: Subscription | undefined;
  #revisedStartTime: string | undefined;

  constructor(terms: Terms) {
    this.#terms = terms;
    this.isReplayOwed = isToStream(terms) && terms.replayStartTime !== undefined;
  }

  /** Whether the stop-time has passed since the first subscription, by this machine's clock. */
  get isOverdue(): boolean {
    const { stopTime } = this.#terms;
    return this.#hasOpened && stopTime !== undefined && new Date(stopTime).getTime() <= Date.now();
  }

  /** The input that asks for the rest. */
  nextInput(isResumable: boolean): object {
    const terms = this.#terms;
    if (!isToStream(terms)) return describeTerms(terms);
    // The stop-time may have passed meanwhile, which only a replay allows. Last-Event-ID says where that starts.
    const needsReplay = isResumable && this.lastEventId !== undefined && terms.stopTime !== undefined;
    const replayStartTime = this.isReplayOwed ? terms.replayStartTime : needsReplay ? EPOCH : undefined;
    const input = describeTerms({ ...terms, replayStartTime });
    return isResumable ? { ...input, 'yangway-subscriptions:resumable': true } : input;
  }

  /** Each of these gives the notifications that the subscriber is to get. */
  open(subscription: Subscription): Notification[] {
    if (!this.#hasOpened) this.#revisedStartTime = subscription.revisedStartTime;
    this.#hasOpened = true;
    this.#subscription = subscription;
    return this.#isSuspended ? this.receive(this.#announce(RESUMED)) : [];
  }

  receive(notification: Notification): Notification[] {
    const { name, content } = notification;
    if (name === SUSPENDED || name === RESUMED) this.#isSuspended = name === SUSPENDED;
    if (name !== REPLAY_COMPLETED) return [notification];
    if (!this.isReplayOwed) return [];
    this.isReplayOwed = false;
    const revision = this.#revisedStartTime && { 'replay-start-time-revision': this.#revisedStartTime };
    return [{ ...notification, content: { ...content, ...revision } }];
  }

  /** There is no way to get what happens from now until the next subscription opens. */
  losePlace(): Notification[] {
    const isUnreadReplay = this.isReplayOwed && this.lastEventId === undefined;
    this.lastEventId = undefined;
    if (!this.#hasOpened || this.#isSuspended || isUnreadReplay) return [];
    return this.receive(this.#announce(SUSPENDED, { reason: CONNECTION_LOST }));
  }

  #announce(name: string, fields: object = {}): Notification {
    return { eventTime: new Date().toISOString(), name, content: { id: this.#subscription?.id, ...fields } };
  }
}
