import { quote, RestconfError } from '../errors.js';
import type { Bookmark } from '../mount/streams/replay-log.js';
import type { Publisher } from './publisher.js';
import { PeriodicSource } from './sources/periodic-source.js';
import type { Receiver, Source } from './sources/source.js';
import { startSource } from './sources/start-source.js';
import { StopTime } from './stop-time.js';
import { syncsOnStart, type Terms } from './terms/terms.js';

/** A subscription's source, from its first reader to its stop-time: it is started, modified, rewound and finished here. */
export class SourceRun {
  terms: Terms;
  /** Whether all that came before the stop-time has been queued. */
  isComplete = false;
  source: Source | undefined;
  readonly #publisher: Publisher;
  readonly #receiver: Receiver;
  readonly #onComplete: () => void;
  readonly #stopTime: StopTime;
  /** Where a stream's reader starts, unless it says how far it has got. */
  #origin: Bookmark | undefined;

  constructor(terms: Terms, publisher: Publisher, receiver: Receiver, onComplete: () => void) {
    this.terms = terms;
    this.#publisher = publisher;
    this.#receiver = receiver;
    this.#onComplete = onComplete;
    this.#stopTime = new StopTime(publisher.clock);
    this.#origin = terms.target.kind === 'stream' ? terms.target.replay?.from : undefined;
    this.#awaitStopTime();
  }

  get isPastStopTime(): boolean {
    return this.#stopTime.isPast;
  }

  get isResumable(): boolean {
    const { target } = this.terms;
    return target.kind === 'stream' && target.isResumable;
  }

  /** Whether a reader with this Last-Event-ID has had all there will be. It throws if that is no place in the stream. */
  isAllReadAt(id: string): boolean {
    const { target } = this.terms;
    if (target.kind === 'stream' && target.stream.log?.isBookmark(id))
      return this.isComplete && id === this.#stopTime.place;
    const message = `The Last-Event-ID ${quote(id)} is not from the log of this stream.`;
    throw new RestconfError('invalid-value', message, { type: 'protocol' });
  }

  /** For a reader who takes up where the last left off, or is the first. */
  continue(): void {
    if (this.isComplete) return;
    if (this.source === undefined) this.#start(this.#origin);
    // The last reader may have lost what was in flight, which a fresh copy of the selection makes good.
    else if (syncsOnStart(this.terms)) this.source.resync?.();
  }

  rewind(lastEventId: Bookmark | undefined): void {
    const { target } = this.terms;
    this.#origin ??= lastEventId ?? (target.kind === 'stream' ? target.stream.log?.end : undefined);
    this.isComplete = false;
    this.#start(lastEventId ?? this.#origin);
  }

  /** `announce` is called between the last message under the old terms and the first under the new. */
  modify(terms: Terms, announce: () => void): void {
    this.terms = terms;
    this.#awaitStopTime();
    announce();
    if (this.source?.adopt !== undefined) this.source.adopt(terms);
    else if (this.source !== undefined) this.#start(undefined);
  }

  stop(): void {
    this.#stopTime.cancel();
    this.#stopSource();
  }

  #start(from: Bookmark | undefined): void {
    const earlier = this.source;
    const source = startSource(this.terms, this.#publisher, this.#receiver, from);
    // In this order, a device's feed that both use goes on.
    earlier?.stop();
    this.source = source;
    if (source instanceof PeriodicSource) this.terms = withAnchor(this.terms, source.anchorTime);
    if (this.#receiver.state === 'closed') this.#stopSource();
    else if (this.isPastStopTime) this.#finish();
  }

  #awaitStopTime(): void {
    this.#stopTime.set(this.terms, () => {
      // A replay is still owed to a reader who has not come yet.
      if (this.source !== undefined || this.#origin === undefined) this.#finish();
    });
  }

  #finish(): void {
    const complete = (): void => {
      this.#stopSource();
      this.isComplete = true;
      this.#onComplete();
    };
    if (this.source?.finish === undefined) complete();
    else this.source.finish(complete, this.#stopTime.place);
  }

  #stopSource(): void {
    this.source?.stop();
    this.source = undefined;
  }
}

/** RFC 8641 §4.2 */
function withAnchor(terms: Terms, anchorTime: string): Terms {
  const { target } = terms;
  if (target.kind !== 'datastore' || target.trigger.kind !== 'periodic') return terms;
  const trigger = { ...target.trigger, anchorTime: target.trigger.anchorTime ?? anchorTime };
  return { ...terms, target: { ...target, trigger } };
}
