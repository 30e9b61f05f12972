import { randomBytes } from 'node:crypto';
import type { Fields } from '../data/build-branch.js';
import { quote, RestconfError } from '../errors.js';
import type { Caller } from '../mount/datastore-adapter.js';
import type { Bookmark } from '../mount/streams/replay-log.js';
import { Delivery } from './delivery/delivery.js';
import type { EventFeed } from './event-feed.js';
import { followNamedFilter } from './named-filters.js';
import { SN, SUBSCRIPTIONS_SEGMENT, TXID, URI_LEAF } from './names.js';
import type { Publisher } from './publisher.js';
import { ReaderSeat } from './reader-seat.js';
import { PeriodicSource } from './sources/periodic-source.js';
import type { Source } from './sources/source.js';
import { startSource } from './sources/start-source.js';
import { StopTime } from './stop-time.js';
import { mayUseStream } from './stream-access.js';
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
  readonly #stopTime: StopTime;
  readonly #onEnd: () => void;
  #parent: Subscription | undefined;
  #terms: Terms;
  #source: Source | undefined;
  /** Where a stream's reader starts, unless it says how far it has got. */
  #origin: Bookmark | undefined;
  #isModified = false;
  /** Whether all that came before the stop-time has been queued. */
  #isComplete = false;
  #cancelReaderWait: (() => void) | undefined;
  #stopWatchingLogin: (() => void) | undefined;

  constructor({ id, owner, terms, parent, hasUri, onEnd }: SubscriptionOptions, publisher: Publisher) {
    this.id = id;
    this.uri = hasUri ? `${owner.rootUrl}/${SUBSCRIPTIONS_SEGMENT}/${this.token}` : undefined;
    this.#publisher = publisher;
    this.#stopTime = new StopTime(publisher.clock);
    this.#onEnd = onEnd;
    this.#parent = parent;
    this.#terms = terms;
    this.#origin = terms.target.kind === 'stream' ? terms.target.replay?.from : undefined;
    this.#delivery = new Delivery(id, owner, terms.encoding, publisher, {
      onMessage: () => this.seat.wake(),
      onDrained: () => this.#endIfRead(),
      onReady: () => this.#source?.resume?.(),
      onHopeless: (reason) => this.terminate(reason),
    });
    this.#awaitReader();
    this.#awaitStopTime();
    this.#belongTo(owner);
  }

  get terms(): Terms {
    return this.#terms;
  }

  get owner(): Caller {
    return this.#delivery.owner;
  }

  get isEnded(): boolean {
    return this.#delivery.state === 'closed';
  }

  get isPastStopTime(): boolean {
    return this.#stopTime.isPast;
  }

  /** As an entry of /subscriptions. Only the owner is shown the URI (RFC 8650 §9). */
  describe({ user }: Caller): Fields {
    const { target } = this.#terms;
    const hasCommitId =
      target.kind === 'datastore' && target.trigger.kind === 'on-change' && target.trigger.hasCommitId;
    return {
      id: this.id,
      ...this.#describeTerms(),
      receivers: { receiver: [this.#delivery.describe()] },
      [URI_LEAF]: user === this.owner.user ? this.uri : undefined,
      [`${TXID}:with-etag`]: hasCommitId || undefined,
    };
  }

  /** Gives the messages to a reader. `lastEventId` counts only if the subscription is resumable. */
  open(caller: Caller, lastEventId: string | undefined): EventFeed {
    const isResumable = this.#isResumable;
    this.seat.requireFree();
    if (isResumable && lastEventId !== undefined) this.#checkPlace(lastEventId);
    this.#cancelReaderWait?.();
    this.#belongTo(caller);
    const weight = Math.max(1, this.#terms.qos.weighting ?? USUAL_WEIGHT);
    const priority = { key: this.token, weight, parent: this.#parent?.token };
    const isOver = (): boolean => this.isEnded || this.#isComplete;
    const feed = this.seat.take(this.#delivery, priority, isOver, () => this.#loseReader());
    // This login may have other groups than the last.
    this.review();
    if (this.isEnded) return feed;
    this.#guard(() => {
      if (isResumable) this.#rewind(lastEventId);
      else if (this.#isComplete) this.#endIfRead();
      else if (this.#source === undefined) this.#startSource(this.#origin);
      // The last reader may have lost what was in flight, which a fresh copy of the selection makes good.
      else if (syncsOnStart(this.#terms)) this.#source.resync?.();
    });
    return feed;
  }

  modify(terms: Terms): void {
    this.#terms = terms;
    this.#isModified = true;
    this.#awaitStopTime();
    this.#delivery.reactivate();
    this.#announceTerms();
    this.#guard(() => {
      if (this.#source?.adopt !== undefined) this.#source.adopt(terms);
      else if (this.#source !== undefined) this.#startSource(undefined);
    });
  }

  resync(): void {
    this.#source?.resync?.();
  }

  /** The owner's rights, the named filters, the streams or the way to the device may have changed. */
  review(): void {
    followNamedFilter(this, this.#publisher);
    const { target } = this.#terms;
    const { mount } = this.#publisher;
    if (target.kind === 'stream') {
      const { stream, log } = target;
      const isGone = mount.streams.get(stream.name) !== stream || (log !== undefined && log !== stream.log);
      if (isGone || !mayUseStream(mount, this.owner, stream.name)) this.terminate('stream-unavailable');
    }
    this.#source?.resume?.();
  }

  /** Sends what dampening holds back. */
  flush(): void {
    this.#source?.flush?.();
  }

  /** RFC 8639 §2.4.4: once the subscriber has deleted it, nothing more is sent. */
  delete(): void {
    this.#delivery.discard();
    this.end();
  }

  terminate(reason: TerminationReason): void {
    this.#delivery.announce('subscription-terminated', { reason: `${SN}:${reason}` });
    this.end();
  }

  /** The reader still gets the messages that wait for it. */
  end(): void {
    if (this.isEnded) return;
    this.#delivery.close();
    this.#source?.stop();
    this.#source = undefined;
    this.#parent = undefined;
    this.#cancelReaderWait?.();
    this.#stopTime.cancel();
    this.#stopWatchingLogin?.();
    if (!this.seat.isTaken) this.#delivery.discard();
    this.#onEnd();
    this.seat.wake();
  }

  get #isResumable(): boolean {
    const { target } = this.#terms;
    return target.kind === 'stream' && target.isResumable;
  }

  #checkPlace(id: string): void {
    const { target } = this.#terms;
    if (target.kind === 'stream' && !target.stream.log?.isBookmark(id)) {
      const message = `The Last-Event-ID ${quote(id)} is not from the log of this stream.`;
      throw new RestconfError('invalid-value', message, { type: 'protocol' });
    }
    // An EventSource comes back until it is refused.
    if (!this.#isComplete || id !== this.#stopTime.place) return;
    this.delete();
    throw subscriptionError(
      'no-such-subscription',
      'This subscription has reached its stop-time, and all has been read.',
    );
  }

  /** RFC 8639 §2.3: a dependency on what is not there is removed in silence. */
  #describeTerms(): Fields {
    return { ...describeTerms(this.#terms), dependency: this.#parent?.isEnded ? undefined : this.#parent?.id };
  }

  #announceTerms(): void {
    this.#delivery.announce('subscription-modified', { ...this.#describeTerms(), [URI_LEAF]: this.uri });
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

  /** Only the reader knows what reached it, so all after that is made again. */
  #rewind(lastEventId: Bookmark | undefined): void {
    const { target } = this.#terms;
    this.#origin ??= lastEventId ?? (target.kind === 'stream' ? target.stream.log?.end : undefined);
    this.#isComplete = false;
    this.#delivery.discard();
    this.#delivery.reactivate();
    if (this.#isModified) this.#announceTerms();
    this.#startSource(lastEventId ?? this.#origin);
  }

  #startSource(from: Bookmark | undefined): void {
    this.#source?.stop();
    const source = startSource(this.#terms, this.#publisher, this.#delivery, from);
    this.#source = source;
    if (source instanceof PeriodicSource) this.#terms = withAnchor(this.#terms, source.anchorTime);
    if (this.isEnded) source.stop();
    else if (this.isPastStopTime) this.#finish(source);
  }

  #finish(source: Source): void {
    const complete = (): void => {
      source.stop();
      this.#source = undefined;
      this.#isComplete = true;
      this.#endIfRead();
      this.seat.wake();
    };
    if (source.finish === undefined) complete();
    else source.finish(complete, this.#stopTime.place);
  }

  /** Only a resumable one has a way to learn that its last messages were lost on their way. */
  #endIfRead(): void {
    if (this.#isComplete && this.#delivery.nextTurn === undefined && !this.#isResumable) this.end();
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

  #loseReader(): void {
    if (this.isEnded || this.uri === undefined) this.delete();
    else this.#awaitReader();
  }

  #awaitReader(): void {
    const { clock, limits } = this.#publisher;
    this.#cancelReaderWait = clock.after(limits.readerWaitMs, () => this.end());
  }

  #awaitStopTime(): void {
    this.#stopTime.set(this.#terms, () => {
      if (this.#source !== undefined) this.#finish(this.#source);
      // A replay is still owed to a reader who has not come yet.
      else if (this.#origin === undefined) this.end();
    });
  }
}

export function syncsOnStart({ target }: Terms): boolean {
  return target.kind === 'datastore' && target.trigger.kind === 'on-change' && target.trigger.syncOnStart;
}

/** RFC 8641 §4.2 */
function withAnchor(terms: Terms, anchorTime: string): Terms {
  const { target } = terms;
  if (target.kind !== 'datastore' || target.trigger.kind !== 'periodic') return terms;
  const trigger = { ...target.trigger, anchorTime: target.trigger.anchorTime ?? anchorTime };
  return { ...terms, target: { ...target, trigger } };
}
