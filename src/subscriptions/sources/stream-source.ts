import { setImmediate } from 'node:timers/promises';
import { parseTime } from '../../clock.js';
import type { Notification } from '../../mount/notification.js';
import { NETCONF_STREAM } from '../../mount/streams/event-stream.js';
import type { Bookmark, ReplayLog } from '../../mount/streams/replay-log.js';
import type { Publisher } from '../publisher.js';
import { isOverAllowance } from '../sharing/filter-allowance.js';
import type { StreamTarget, Terms } from '../terms/terms.js';
import type { Receiver, Source } from './source.js';

/** Other readers, and other requests, are served between turns. */
const EVENTS_IN_A_TURN = 1000;
const LONGEST_TURN_MS = 3;
/** The wait of a user whose filters have had their steps. */
const PAUSE_MS = 250;
/** A resumable reader whose filter passes little is told its place now and then, lest that place age out of the log. */
const MOST_EVENTS_UNMARKED = 1000;
const LONGEST_UNMARKED_MS = 10_000;

/**
 * The events of a stream, in order. Whenever it is behind, in a replay or with a slow reader, it reads the log at that
 * reader's pace. It listens again from the moment that its place is the log's end, so there is no gap and no repeat.
 */
export class StreamSource implements Source {
  readonly #publisher: Publisher;
  readonly #receiver: Receiver;
  readonly #stopListening: () => void;
  #target: StreamTarget;
  #stopTime: number;
  /** After the last event that has been dealt with. Undefined without a log. */
  #place: Bookmark | undefined;
  /** Where replay-completed is still to be sent. */
  #replayEnd: Bookmark | undefined;
  #finishing: { readonly at: Bookmark | undefined; readonly done: () => void } | undefined;
  #state: 'live' | 'reading' | 'waiting' | 'stopped' = 'live';
  #cancelPause: (() => void) | undefined;
  #unmarkedEvents = 0;
  #markTime = 0;

  /** It starts with the events after `from`, or else with those to come. */
  constructor(terms: Terms & { target: StreamTarget }, publisher: Publisher, receiver: Receiver, from?: Bookmark) {
    const { stream, replay } = terms.target;
    const { log } = stream;
    this.#publisher = publisher;
    this.#receiver = receiver;
    this.#target = terms.target;
    this.#stopTime = stopTimeOf(terms);
    this.#place = from ?? log?.end;
    this.#stopListening = stream.listen({
      onEvent: (event, bookmark) => {
        if (this.#state === 'live') this.#offer(event, bookmark);
      },
      onEnd: () => receiver.loseStream(),
    });
    if (log === undefined || this.#place === undefined) {
      this.resume();
      return;
    }
    if (replay !== undefined && !log.isBefore(replay.until, this.#place)) this.#replayEnd = replay.until;
    this.#mark();
    if (this.#replayEnd !== undefined || this.#place !== log.end) this.#read();
    else this.resume();
  }

  resume(): void {
    const { outage } = this.#publisher.mount.adapter;
    if (this.#state === 'waiting') this.#read();
    else if (this.#state !== 'live' || this.#target.stream.name !== NETCONF_STREAM) return;
    else if (outage === undefined) this.#receiver.recover();
    else this.#receiver.stall(outage);
  }

  adopt(terms: Terms): void {
    if (terms.target.kind !== 'stream') throw new TypeError('Not the terms of a stream');
    this.#target = terms.target;
    this.#stopTime = stopTimeOf(terms);
    this.resume();
  }

  finish(done: () => void, at: Bookmark | undefined): void {
    const { log } = this.#target.stream;
    const isBehind = at !== undefined && this.#place !== undefined && log?.isBefore(this.#place, at);
    this.#finishing = { at: isBehind ? at : this.#place, done };
    if (this.#state === 'live' || (!isBehind && this.#replayEnd === undefined)) this.#finish();
  }

  stop(): void {
    this.#state = 'stopped';
    this.#stopListening();
    this.#cancelPause?.();
  }

  /** The last id tells a reader who comes back that it has had everything. */
  #finish(): void {
    this.#mark();
    this.#finishing?.done();
  }

  #read(): void {
    this.#state = 'reading';
    this.#publisher.logTurns
      .take(async () => {
        await setImmediate();
        const { log } = this.#target.stream;
        if (log !== undefined && this.#place !== undefined) await this.#takeTurn(log, this.#place);
      })
      .catch((error) => {
        if (this.#state !== 'reading') return;
        this.#state = 'waiting';
        this.#receiver.fail('insufficient-resources', error);
      });
  }

  async #takeTurn(log: ReplayLog, from: Bookmark): Promise<void> {
    if (this.#state !== 'reading') return;
    const start = performance.now();
    let deadline: number | undefined;
    let count = 0;
    for await (const { event, bookmark } of log.read(from, this.#replayEnd ?? this.#finishing?.at ?? log.end)) {
      // Each turn fetches its first page anew, so on a slow disk or a busy machine it must last longer than that took.
      deadline ??= performance.now() + Math.max(LONGEST_TURN_MS, performance.now() - start);
      // The stop-time may have come in the middle of the turn.
      if (this.#state !== 'reading' || this.#place === this.#finishing?.at) break;
      this.#offer(event, bookmark);
      count += 1;
      if (count === EVENTS_IN_A_TURN || performance.now() > deadline || this.#state !== 'reading') break;
    }
    if (this.#state !== 'reading') return;
    this.#receiver.recover();
    if (this.#place === this.#replayEnd) {
      this.#replayEnd = undefined;
      this.#receiver.completeReplay();
    }
    if (this.#state !== 'reading') return;
    if (this.#place === this.#finishing?.at) this.#finish();
    else if (this.#place !== log.end) this.#read();
    else {
      this.#state = 'live';
      this.resume();
    }
  }

  /** An event that the reader has no room or no steps for stays in the log, if there is one. */
  #offer(published: Notification | undefined, bookmark: Bookmark | undefined): void {
    const deed = this.#judge(published, bookmark);
    if (deed === 'later') {
      this.#state = 'waiting';
      this.#cancelPause?.();
      this.#cancelPause = this.#publisher.clock.after(PAUSE_MS, () => this.resume());
      return;
    }
    if (deed !== undefined && this.#place !== undefined && !this.#receiver.askForRoom(this.#state !== 'live')) {
      this.#state = 'waiting';
      return;
    }
    this.#place = bookmark;
    if (deed?.() ?? false) this.#noteMark();
    else this.#passOver();
  }

  /** What is to be done for an event, if anything. That gives true if the event itself was sent. */
  #judge(published: Notification | undefined, bookmark: Bookmark | undefined): (() => boolean) | 'later' | undefined {
    const receiver = this.#receiver;
    if (published === undefined) return () => this.#lose('insufficient-resources', 'Events are missing from the log.');
    if (!this.#isInTime(published)) return undefined;
    try {
      const notification = this.#publisher.mount.receivable(receiver.owner, published);
      if (notification !== undefined && this.#target.filter.matches(notification.root, receiver.owner.user)) {
        return () => this.#send(notification, bookmark);
      }
    } catch (error) {
      if (isOverAllowance(error) && this.#place !== undefined) return 'later';
      return () => this.#lose('insufficient-resources', error);
    }
    receiver.exclude();
    return undefined;
  }

  /** RFC 8639 §2.4.2.1. The log is in the order of arrival, which need not be that of the event times. */
  #isInTime({ eventTime }: Notification): boolean {
    const { replay } = this.#target;
    if (replay === undefined) return true;
    const time = parseTime(eventTime);
    return time <= this.#stopTime && (this.#replayEnd === undefined || time >= replay.startsAt);
  }

  #send(notification: Notification, bookmark: Bookmark | undefined): boolean {
    const outcome = this.#receiver.send({ notification, id: this.#target.isResumable ? bookmark : undefined });
    // RFC 8639 §5.2
    return outcome === 'too-big' ? this.#lose('unsupportable-volume', 'An event is too long.') : outcome === 'sent';
  }

  #lose(...call: Parameters<Receiver['lose']>): false {
    this.#receiver.lose(...call);
    return false;
  }

  #passOver(): void {
    if (!this.#target.isResumable) return;
    this.#unmarkedEvents += 1;
    const isLongAgo = this.#publisher.clock.now() - this.#markTime >= LONGEST_UNMARKED_MS;
    if (isLongAgo || this.#unmarkedEvents >= MOST_EVENTS_UNMARKED) this.#mark();
  }

  #mark(): void {
    if (this.#target.isResumable && this.#place !== undefined) this.#receiver.mark(this.#place);
    this.#noteMark();
  }

  #noteMark(): void {
    this.#unmarkedEvents = 0;
    if (this.#target.isResumable) this.#markTime = this.#publisher.clock.now();
  }
}

function stopTimeOf({ stopTime }: Terms): number {
  return stopTime === undefined ? Infinity : parseTime(stopTime);
}
