import { randomBytes } from 'node:crypto';
import type { Fields } from '../data/build-branch.js';
import type { Caller } from '../mount/datastore-adapter.js';
import { Delivery } from './delivery/delivery.js';
import type { EventFeed } from './event-feed.js';
import { followNamedFilter } from './named-filters.js';
import { SN, SUBSCRIPTIONS_SEGMENT, TXID, URI_LEAF } from './names.js';
import type { Publisher } from './publisher.js';
import { ReaderSeat } from './reader-seat.js';
import { SourceRun } from './source-run.js';
import { isStillOpen } from './stream-access.js';
import { subscriptionError } from './subscription-error.js';
import { describeTerms } from './terms/describe-terms.js';
import type { Terms } from './terms/terms.js';

const TOKEN_BYTES = 18;
/** That of an HTTP/2 stream (RFC 7540 §5.3.5). */
const USUAL_WEIGHT = 16;

export type TerminationReason =
  'no-such-subscription' | 'filter-unavailable' | 'stream-unavailable' | 'suspension-timeout';

export interface SubscriptionOptions {
  readonly id: number;
  readonly owner: Caller;
  readonly terms: Terms;
  /** Its dependency, if that is one of the owner's own. */
  readonly parent: Subscription | undefined;
  /** False for one that is made by a GET on a stream's location, and ends with that. */
  readonly hasUri: boolean;
  readonly onEnd: () => void;
}

/**
 * A dynamic subscription (RFC 8639 §2.4.1). Its source starts with the first GET on its URI (RFC 8650 §3), and goes on
 * while it waits for a reader who has gone to come back. After its stop-time, it lasts until what it owes has been read.
 */
export class Subscription {
  readonly id: number;
  /** The end of its URI, which cannot be guessed. */
  readonly token = randomBytes(TOKEN_BYTES).toString('base64url');
  readonly uri: string | undefined;
  readonly seat = new ReaderSeat();
  readonly #publisher: Publisher;
  readonly #delivery: Delivery;
  readonly #run: SourceRun;
  readonly #onEnd: () => void;
  #parent: Subscription | undefined;
  #isModified = false;
  #cancelReaderWait: (() => void) | undefined;
  #stopWatchingLogin: (() => void) | undefined;

  constructor({ id, owner, terms, parent, hasUri, onEnd }: SubscriptionOptions, publisher: Publisher) {
    this.id = id;
    this.uri = hasUri ? `${owner.rootUrl}/${SUBSCRIPTIONS_SEGMENT}/${this.token}` : undefined;
    this.#publisher = publisher;
    this.#onEnd = onEnd;
    this.#parent = parent;
    this.#delivery = new Delivery(id, owner, terms.encoding, publisher, {
      onMessage: () => this.seat.wake(),
      onDrained: () => this.#endIfRead(),
      onReady: () => this.#run.source?.resume?.(),
      onHopeless: (reason) => this.terminate(reason),
    });
    this.#run = new SourceRun(terms, publisher, this.#delivery, () => {
      this.#endIfRead();
      this.seat.wake();
    });
    this.#awaitReader();
    this.#belongTo(owner);
  }

  get terms(): Terms {
    return this.#run.terms;
  }

  get owner(): Caller {
    return this.#delivery.owner;
  }

  get isEnded(): boolean {
    return this.#delivery.state === 'closed';
  }

  get isSuspended(): boolean {
    return this.#delivery.isSuspended;
  }

  get queuedBytes(): number {
    return this.#delivery.queuedBytes;
  }

  get isPastStopTime(): boolean {
    return this.#run.isPastStopTime;
  }

  /** As an entry of /subscriptions. Only the owner is shown the URI (RFC 8650 §9). */
  describe({ user }: Caller): Fields {
    const { target } = this.terms;
    const trigger = target.kind === 'datastore' ? target.trigger : undefined;
    return {
      id: this.id,
      ...this.#describeTerms(),
      receivers: { receiver: [this.#delivery.describe()] },
      [URI_LEAF]: user === this.owner.user ? this.uri : undefined,
      [`${TXID}:with-etag`]: (trigger?.kind === 'on-change' && trigger.hasCommitId) || undefined,
    };
  }

  /** Gives the messages to a reader. `lastEventId` counts only if the subscription is resumable. */
  open(caller: Caller, lastEventId: string | undefined): EventFeed {
    const run = this.#run;
    this.seat.requireFree();
    // An EventSource comes back until it is refused.
    if (run.isResumable && lastEventId !== undefined && run.isAllReadAt(lastEventId)) {
      this.delete();
      throw subscriptionError('no-such-subscription', 'This subscription has reached its stop-time, and all is read.');
    }
    this.#cancelReaderWait?.();
    this.#belongTo(caller);
    const weight = Math.max(1, this.terms.qos.weighting ?? USUAL_WEIGHT);
    const priority = { key: this.token, weight, parent: this.#parent?.token };
    const isOver = (): boolean => this.isEnded || run.isComplete;
    const feed = this.seat.take(this.#delivery, priority, isOver, () => this.#loseReader());
    // This login may have other groups than the last.
    this.review();
    if (!this.isEnded) this.#guard(() => (run.isResumable ? this.#rewind(lastEventId) : run.continue()));
    return feed;
  }

  modify(terms: Terms): void {
    this.#isModified = true;
    this.#guard(() => this.#run.modify(terms, () => this.#startAfresh()));
  }

  resync(): void {
    this.#run.source?.resync?.();
  }

  /** Sends what dampening holds back. */
  flush(): void {
    this.#run.source?.flush?.();
  }

  /** The owner's rights, the named filters, the streams or the way to the device may have changed. */
  review(): void {
    followNamedFilter(this, this.#publisher);
    const { target } = this.terms;
    if (target.kind === 'stream' && !isStillOpen(target, this.owner, this.#publisher.mount)) {
      this.terminate('stream-unavailable');
    }
    this.#run.source?.resume?.();
  }

  /** RFC 8639 §2.4.4: once the subscriber has deleted it, nothing more is sent. */
  delete(): void {
    this.#delivery.discard();
    this.#end();
  }

  terminate(reason: TerminationReason): void {
    if (!this.isEnded) this.#publisher.load.terminations[reason] += 1;
    this.#delivery.announce('subscription-terminated', { reason: `${SN}:${reason}` });
    this.#end();
  }

  /** The reader still gets the messages that wait for it. */
  #end(): void {
    if (this.isEnded) return;
    this.#delivery.close();
    this.#run.stop();
    this.#parent = undefined;
    this.#cancelReaderWait?.();
    this.#stopWatchingLogin?.();
    if (!this.seat.isTaken) this.#delivery.discard();
    this.#onEnd();
    this.seat.wake();
  }

  /** Only a resumable one has a way to learn that its last messages were lost on their way. */
  #endIfRead(): void {
    const { isComplete, isResumable } = this.#run;
    if (isComplete && this.#delivery.nextTurn === undefined && !(isResumable && this.seat.wasTaken)) this.#end();
  }

  /** RFC 8639 §2.3: a dependency on what is not there is removed in silence. */
  #describeTerms(): Fields {
    return { ...describeTerms(this.terms), dependency: this.#parent?.isEnded ? undefined : this.#parent?.id };
  }

  /** Ends any suspension, and says what the terms are if they are not those that were established. */
  #startAfresh(): void {
    this.#delivery.reactivate();
    if (!this.#isModified) return;
    this.#delivery.announce('subscription-modified', { ...this.#describeTerms(), [URI_LEAF]: this.uri });
  }

  /** Only the reader knows what reached it, so all after that is made again. */
  #rewind(lastEventId: string | undefined): void {
    this.#delivery.discard();
    this.#startAfresh();
    this.#run.rewind(lastEventId);
  }

  /** The room that there was when the terms were tried can be gone by the time that the source starts. */
  #guard(start: () => void): void {
    try {
      start();
    } catch (error) {
      this.#delivery.fail('insufficient-resources', error);
      this.terminate('no-such-subscription');
    }
  }

  /** It lasts as long as the login that last used it. What waits for a user who is out is not delivered. */
  #belongTo(owner: Caller): void {
    this.#stopWatchingLogin?.();
    this.#delivery.owner = owner;
    this.#stopWatchingLogin = owner.whenRevoked?.(() => {
      this.#delivery.discard();
      this.terminate('no-such-subscription');
    });
  }

  #loseReader(): void {
    if (this.isEnded || this.uri === undefined) this.delete();
    else this.#awaitReader();
  }

  #awaitReader(): void {
    const { clock, limits } = this.#publisher;
    this.#cancelReaderWait = clock.after(limits.readerWaitMs, () => this.#end());
  }
}
