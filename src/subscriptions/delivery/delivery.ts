import type { Fields } from '../../data/build-branch.js';
import type { Encoding } from '../../data/document.js';
import { messageOf, RestconfError } from '../../errors.js';
import type { Caller } from '../../mount/datastore-adapter.js';
import { buildNotification } from '../../mount/notification.js';
import type { FeedMessage } from '../event-feed.js';
import { SN, YP } from '../names.js';
import type { Publisher } from '../publisher.js';
import type { Outgoing, Receiver, SuspensionReason } from '../sources/source.js';
import { encodeNotification } from './encode-notification.js';
import { fillBlanks } from './message.js';
import { type MessageKind, Outbox } from './outbox.js';

export interface DeliveryHooks {
  /** There is something to take, where there was nothing. */
  onMessage(): void;
  /** The reader has taken all that there is. */
  onDrained(): void;
  /** The source can go on. */
  onReady(): void;
  /** The subscription cannot go on. */
  onHopeless(reason: 'suspension-timeout' | 'stream-unavailable'): void;
}

const REASON_MODULES: Readonly<Record<SuspensionReason, string>> = {
  'insufficient-resources': SN,
  'unsupportable-volume': SN,
  'period-unsupported': YP,
  'update-too-big': YP,
  'sync-too-big': YP,
};

/** State notifications pass a full outbox, but no more than these bytes of them before the reader has caught up. */
const MOST_BYTES_BEYOND_LIMIT = 32 * 1024;
/** A source that reads a log gets no further ahead of its reader than this, and goes on when half of it is read. */
const MOST_BYTES_AHEAD = 1024 * 1024;
/** What failed is often costly, such as a filter that ran into its limit, so it is not tried again at once. */
const PAUSE_AFTER_FAILURE_MS = 5000;

/** The way from a source to a reader. Whatever it cannot take, the subscriber is told of (RFC 8639 §2.7). */
export class Delivery implements Receiver {
  readonly id: number;
  owner: Caller;
  state: Receiver['state'] = 'ready';
  readonly #encoding: Encoding;
  readonly #publisher: Publisher;
  readonly #hooks: DeliveryHooks;
  readonly #outbox: Outbox;
  #isSuspended = false;
  #cancelTimeout: (() => void) | undefined;
  #cancelPause: (() => void) | undefined;
  #isSourceWaiting = false;
  /** Whether the subscriber has heard of a loss, and of nothing since. */
  #isLossTold = false;
  #bytesBeyondLimit = 0;
  #sent = 0;
  #excluded = 0;

  constructor(id: number, owner: Caller, encoding: Encoding, publisher: Publisher, hooks: DeliveryHooks) {
    this.id = id;
    this.owner = owner;
    this.#encoding = encoding;
    this.#publisher = publisher;
    this.#hooks = hooks;
    this.#outbox = new Outbox(publisher.limits, publisher.load, owner.user);
  }

  get nextTurn(): number | undefined {
    return this.#outbox.nextTurn;
  }

  get isSuspended(): boolean {
    return this.#isSuspended;
  }

  get queuedBytes(): number {
    return this.#outbox.bytes;
  }

  /** As an entry of the subscription's `receivers`. */
  describe(): Fields {
    return {
      name: this.owner.user,
      'sent-event-records': this.#sent,
      'excluded-event-records': this.#excluded,
      state: this.#isSuspended ? 'suspended' : 'active',
      'yangway-subscriptions:queued-bytes': this.queuedBytes,
    };
  }

  askForRoom(isBehind: boolean): boolean {
    this.#isSourceWaiting = (isBehind && this.#outbox.bytes >= MOST_BYTES_AHEAD) || !this.#outbox.hasRoomForRecord;
    return !this.#isSourceWaiting;
  }

  send({ notification, blanks, id }: Outgoing): 'sent' | 'full' | 'too-big' {
    const { mount, limits } = this.#publisher;
    if (this.state === 'full' || this.state === 'closed') return 'full';
    if (!this.#outbox.hasRoomForRecord) {
      // A full outbox outranks another reason, since only reading ends that suspension.
      this.#cancelPause?.();
      this.state = 'full';
      this.#suspend('unsupportable-volume', 'Its reader does not keep up.');
      return 'full';
    }
    const shared = encodeNotification(mount.schema, notification, this.#encoding);
    const { text, bytes } = blanks === undefined ? shared : fillBlanks(shared, blanks);
    if (bytes > limits.messageBytes) return 'too-big';
    this.recover();
    this.#sent += 1;
    this.#put('record', { text, id }, bytes);
    return 'sent';
  }

  mark(id: string): void {
    if (!this.#outbox.isFull) this.#put('notice', { text: undefined, id }, id.length);
  }

  exclude(): void {
    this.#excluded += 1;
  }

  fail(reason: SuspensionReason, cause: unknown): void {
    if (this.state !== 'ready') return;
    this.state = 'failed';
    this.#cancelPause = this.#publisher.clock.after(PAUSE_AFTER_FAILURE_MS, () => {
      this.state = 'ready';
      this.#hooks.onReady();
    });
    this.#suspend(reason, cause);
  }

  stall(cause: unknown): void {
    if (this.state !== 'closed') this.#announceSuspension('insufficient-resources', cause);
  }

  recover(): void {
    if (this.#isSuspended && this.state !== 'full') this.#resume();
  }

  lose(reason: SuspensionReason, cause: unknown): void {
    if (this.state !== 'ready' || this.#isLossTold) return;
    this.#suspend(reason, cause);
    this.#resume();
    this.#isLossTold = true;
  }

  completeReplay(): void {
    this.announce('replay-completed');
  }

  loseStream(): void {
    this.#hooks.onHopeless('stream-unavailable');
  }

  /** Sends a state notification, which no filter or suspension holds back. */
  announce(name: string, fields: Fields = {}): void {
    const { mount, clock } = this.#publisher;
    const notification = buildNotification(mount.schema, [SN, name], { id: this.id, ...fields }, clock.now());
    const { text, bytes } = encodeNotification(mount.schema, notification, this.#encoding);
    const wasWithinBound = this.#bytesBeyondLimit < MOST_BYTES_BEYOND_LIMIT;
    if (this.#outbox.isFull) this.#bytesBeyondLimit += bytes;
    this.#put('notice', { text }, bytes);
    if (wasWithinBound && this.#bytesBeyondLimit >= MOST_BYTES_BEYOND_LIMIT)
      this.#hooks.onHopeless('suspension-timeout');
  }

  take(): FeedMessage | undefined {
    const outbox = this.#outbox;
    const message = outbox.take();
    if (outbox.isEmpty) this.#bytesBeyondLimit = 0;
    if (outbox.isEmpty && this.state === 'full') {
      this.#resume();
      this.#hooks.onReady();
    } else if (this.#isSourceWaiting && outbox.bytes <= this.#lowWater && outbox.hasRoomForRecord) {
      this.#isSourceWaiting = false;
      this.#hooks.onReady();
    }
    if (outbox.isEmpty) this.#hooks.onDrained();
    return message;
  }

  /** Ends a suspension with no notification, for when subscription-modified says so (RFC 8639 §2.4.3). */
  reactivate(): void {
    this.#isSuspended = false;
    this.#cancelTimeout?.();
    this.#cancelTimeout = undefined;
    this.#cancelPause?.();
    if (this.state !== 'closed') this.state = 'ready';
  }

  /** Takes nothing more. What waits can be read for a while, and after that only the last message, which says why. */
  close(): void {
    const { clock, limits } = this.#publisher;
    this.state = 'closed';
    this.reactivate();
    if (!this.#outbox.isEmpty) this.#cancelTimeout = clock.after(limits.readerWaitMs, () => this.#outbox.skipToLast());
  }

  discard(): void {
    if (this.state === 'closed') this.#cancelTimeout?.();
    this.#outbox.clear();
    this.#isLossTold = false;
  }

  get #lowWater(): number {
    return Math.min(MOST_BYTES_AHEAD, this.#publisher.limits.queueBytes) / 2;
  }

  #suspend(reason: SuspensionReason, cause: unknown): void {
    const { clock, limits } = this.#publisher;
    this.#cancelTimeout ??= clock.after(limits.suspensionMs, () => this.#hooks.onHopeless('suspension-timeout'));
    this.#announceSuspension(reason, cause);
  }

  /** `cause` is an explanation, or what was thrown. */
  #announceSuspension(reason: SuspensionReason, cause: unknown): void {
    if (this.#isSuspended) return;
    this.#isSuspended = true;
    const { logger, load } = this.#publisher;
    load.suspensions[reason] += 1;
    const about = { id: this.id, user: this.owner.user, reason };
    if (typeof cause === 'string' || cause instanceof RestconfError) {
      logger.warn(about, `A subscription is suspended. ${messageOf(cause)}`);
    } else {
      logger.error({ ...about, err: cause }, 'A subscription is suspended, as its source failed');
    }
    this.announce('subscription-suspended', { reason: `${REASON_MODULES[reason]}:${reason}` });
  }

  #resume(): void {
    this.reactivate();
    this.announce('subscription-resumed');
  }

  #put(kind: MessageKind, message: FeedMessage, bytes: number): void {
    if (this.state === 'closed') return;
    if (message.text !== undefined) this.#isLossTold = false;
    const wasEmpty = this.#outbox.isEmpty;
    this.#outbox.put(kind, message, bytes);
    if (wasEmpty) this.#hooks.onMessage();
  }
}
