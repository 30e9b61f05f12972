import { randomBytes } from 'node:crypto';
import { parseTime } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import { RestconfError } from '../errors.js';
import type { Caller } from '../mount/datastore-adapter.js';
import { Delivery, type Publisher } from './delivery.js';
import type { EventFeed } from './event-feed.js';
import { SN, SUBSCRIPTIONS_SEGMENT, URI_LEAF } from './names.js';
import type { Source } from './sources/source.js';
import { startSource } from './sources/start-source.js';
import { subscriptionError } from './subscription-error.js';
import { describeTerms } from './terms/describe-terms.js';
import type { Terms } from './terms/terms.js';

const TOKEN_BYTES = 18;

export type TerminationReason = 'no-such-subscription' | 'filter-unavailable' | 'suspension-timeout';

/**
 * A dynamic subscription (RFC 8639 §2.4.1). Its source starts with the first GET on its URI (RFC 8650 §3), and goes on
 * while it waits for a reader who has gone to come back.
 */
export class Subscription {
  readonly id: number;
  /** The end of its URI, which cannot be guessed. */
  readonly token = randomBytes(TOKEN_BYTES).toString('base64url');
  readonly uri: string;
  readonly #publisher: Publisher;
  readonly #delivery: Delivery;
  readonly #onEnd: () => void;
  #terms: Terms;
  #source: Source | undefined;
  #reader: { wake: (() => void) | undefined } | undefined;
  #cancelReaderWait: (() => void) | undefined;
  #cancelStopTime: (() => void) | undefined;
  #stopWatchingLogin: (() => void) | undefined;
  #isEnded = false;

  constructor(id: number, owner: Caller, terms: Terms, publisher: Publisher, onEnd: () => void) {
    this.id = id;
    this.uri = `${owner.rootUrl}/${SUBSCRIPTIONS_SEGMENT}/${this.token}`;
    this.#terms = terms;
    this.#publisher = publisher;
    this.#onEnd = onEnd;
    this.#delivery = new Delivery(id, owner, terms.encoding, publisher, {
      onMessage: () => this.#reader?.wake?.(),
      onResumed: () => this.#source?.resume?.(),
      onHopeless: () => this.terminate('suspension-timeout'),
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

  /** As an entry of /subscriptions. Only the owner is shown the URI (RFC 8650 §9). */
  describe({ user }: Caller): Fields {
    return {
      id: this.id,
      ...describeTerms(this.#terms),
      receivers: { receiver: [this.#delivery.describe()] },
      [URI_LEAF]: user === this.owner.user ? this.uri : undefined,
    };
  }

  /** Gives the messages to a reader, of which there can be one at a time (RFC 8650 §3.4). */
  open(caller: Caller): EventFeed {
    if (this.#reader !== undefined) {
      throw new RestconfError('in-use', 'This subscription has a reader already. Close that, or establish another.');
    }
    this.#cancelReaderWait?.();
    this.#belongTo(caller);
    const reader: { wake: (() => void) | undefined } = { wake: undefined };
    this.#reader = reader;
    // The last reader may have lost what was in flight, which a fresh copy of the selection makes good.
    if (this.#source === undefined) this.#startSource();
    else if (this.#syncsOnStart()) this.#source.resync?.();
    const delivery = this.#delivery;
    return {
      priority: { key: this.token, weight: 16, parent: undefined },
      nextTurn: undefined,
      start: ({ wake }) => {
        reader.wake = wake;
        wake();
      },
      next: () => {
        const text = this.#reader === reader ? delivery.take() : undefined;
        return text === undefined ? undefined : { text };
      },
      get isEnded(): boolean {
        return delivery.isFinished;
      },
      release: () => {
        if (this.#reader !== reader) return;
        this.#reader = undefined;
        if (this.#isEnded) delivery.discard();
        else this.#awaitReader();
      },
    };
  }

  modify(terms: Terms): void {
    this.#terms = terms;
    this.#awaitStopTime();
    this.#delivery.reactivate();
    this.#delivery.announce('subscription-modified', { ...describeTerms(terms), [URI_LEAF]: this.uri });
    if (this.#isEnded || this.#source === undefined || this.#source.adopt?.(terms)) return;
    this.#source.stop();
    this.#startSource();
  }

  resync(): void {
    if (!this.#syncsOnStart()) {
      throw subscriptionError(
        'on-change-sync-unsupported',
        'Only an on-change subscription with sync-on-start can be resynchronised.',
      );
    }
    this.#source?.resync?.();
  }

  /** Sends the changes that dampening holds back. */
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
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.#source?.stop();
    this.#cancelReaderWait?.();
    this.#cancelStopTime?.();
    this.#stopWatchingLogin?.();
    this.#delivery.close();
    if (this.#reader === undefined) this.#delivery.discard();
    this.#onEnd();
    this.#reader?.wake?.();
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

  #startSource(): void {
    const { mount, clock } = this.#publisher;
    this.#source = startSource(this.#terms, { mount, clock, receiver: this.#delivery });
  }

  #syncsOnStart(): boolean {
    const { target } = this.#terms;
    return target.kind === 'datastore' && target.trigger.kind === 'on-change' && target.trigger.syncOnStart;
  }

  #awaitReader(): void {
    const { clock, limits } = this.#publisher;
    this.#cancelReaderWait = clock.after(limits.readerWaitMs, () => this.end());
  }

  #awaitStopTime(): void {
    const { clock } = this.#publisher;
    const { stopTime } = this.#terms;
    this.#cancelStopTime?.();
    if (stopTime === undefined) return;
    this.#cancelStopTime = clock.after(parseTime(stopTime) - clock.now(), () => {
      this.flush();
      this.end();
    });
  }
}
