import type { EventFeed, FeedMessage } from '../../subscriptions/event-feed.js';
import { cut } from '../qos/flow.js';
import { frameLongEvent } from './frame-event.js';
import { frameEvents, isWhole, type WholeMessage } from './frame-events.js';

const FRAMING_LENGTH = 'data: \n\n'.length;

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
    const messages = this.#takeWholeMessages(bytes, isForOneMessage);
    return messages.length > 0 ? frameEvents(messages) : this.#continueLongEvent(bytes);
  }

  /** It stops at a long event. A character is at least a byte. */
  #takeWholeMessages(bytes: number, isForOneMessage: boolean): WholeMessage[] {
    const messages: WholeMessage[] = [];
    for (let length = 0; length < bytes && this.#longEvent === undefined; ) {
      const message = this.#nextMessage();
      if (message === undefined) break;
      if (isWhole(message)) {
        messages.push(message);
        length += FRAMING_LENGTH + (message.text?.length ?? 0) + (message.id?.length ?? 0);
      } else this.#longEvent = frameLongEvent(message.text ?? [], message.id);
      if (isForOneMessage) break;
    }
    return messages;
  }

  #continueLongEvent(bytes: number): Buffer | undefined {
    let text = '';
    while (this.#longEvent !== undefined && text.length < bytes) {
      const piece = this.#longEvent.next().value;
      if (piece === undefined) this.#longEvent = undefined;
      else text += piece;
    }
    return text === '' ? undefined : Buffer.from(text);
  }

  #nextMessage(): FeedMessage | undefined {
    this.#turn = this.#feed.nextTurn;
    // Before the call, which may itself wake us.
    this.#mayHaveMessages = false;
    const message = this.#feed.next();
    if (message !== undefined) this.#mayHaveMessages = true;
    return message;
  }
}
