import type { EventFeed } from '../../subscriptions/event-feed.js';
import { cut } from '../qos/flow.js';
import { frameEvent, frameLongEvent } from './frame-event.js';

/** A feed's messages as the bytes of Server-Sent Events, in parts of any length. */
export class FramedFeed {
  readonly #feed: EventFeed;
  /** The end of the last text that was framed. */
  #unsent: Buffer | undefined;
  /** The pieces of a long event that are still to be made. */
  #longEvent: Iterator<string, undefined> | undefined;
  /** The turn of the message that those two belong to. */
  #turn: number | undefined;
  #mayHaveMessages = true;

  constructor(feed: EventFeed) {
    this.#feed = feed;
  }

  get isWithinEvent(): boolean {
    return this.#unsent !== undefined || this.#longEvent !== undefined;
  }

  get hasMore(): boolean {
    return this.#mayHaveMessages || this.isWithinEvent;
  }

  get nextTurn(): number | undefined {
    return this.isWithinEvent ? this.#turn : this.#feed.nextTurn;
  }

  noteWake(): void {
    this.#mayHaveMessages = true;
  }

  /** About this many bytes, or fewer if no more are waiting. */
  take(bytes: number, isForOneMessage: boolean): Buffer | undefined {
    const framed = this.#unsent ?? this.#frame(bytes, isForOneMessage);
    if (framed === undefined) return undefined;
    const [taken, rest] = cut(framed, bytes);
    this.#unsent = rest;
    return taken;
  }

  #frame(bytes: number, isForOneMessage: boolean): Buffer | undefined {
    let text = '';
    // A character is at least a byte.
    while (text.length < bytes) {
      const piece = this.#longEvent?.next().value;
      if (piece !== undefined) {
        text += piece;
        continue;
      }
      const hasEndedOne = this.#longEvent !== undefined || text !== '';
      this.#longEvent = undefined;
      if (isForOneMessage && hasEndedOne) break;
      const start = this.#startMessage();
      if (start === undefined) break;
      text += start;
    }
    return text === '' ? undefined : Buffer.from(text);
  }

  #startMessage(): string | undefined {
    this.#turn = this.#feed.nextTurn;
    // Before the call, which may itself wake us.
    this.#mayHaveMessages = false;
    const message = this.#feed.next();
    if (message === undefined) return undefined;
    this.#mayHaveMessages = true;
    if (typeof message.text !== 'object') return frameEvent(message.text, message.id);
    this.#longEvent = frameLongEvent(message.text, message.id);
    return '';
  }
}
