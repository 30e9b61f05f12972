import { Session } from 'better-sse';
import type { EventFeed } from '../../subscriptions/event-feed.js';
import type { Exchange } from '../exchange.js';
import { frameEvent, frameLongEvent } from './frame-event.js';
import { SseConnection } from './sse-connection.js';

/** A batch is closed by the event, or the piece of one, that takes it past this many characters. */
const BATCH_LENGTH = 64 * 1024;

/** Moves a feed's messages to one reader, with one write in flight and the backlog left in the feed. */
export class EventStream {
  readonly #exchange: Exchange;
  readonly #feed: EventFeed;
  readonly #connection: SseConnection;
  readonly #session: Session;
  #isWaitingForTurn = false;
  /** The rest of an event that is partly written. */
  #longEvent: Iterator<string, undefined> | undefined;

  /** `onDone` is called when the feed is no longer needed, unless the exchange has closed before the start. */
  constructor(exchange: Exchange, head: Response, feed: EventFeed, onDone: () => void) {
    this.#exchange = exchange;
    this.#feed = feed;
    this.#connection = new SseConnection(exchange, head, {
      onWritten: () => this.#askForTurn(),
      onDisconnected: () => {
        onDone();
        exchange.end();
      },
    });
    const keepAlive = exchange.context.limits.keepAliveMs;
    this.#session = new Session(this.#connection, { retry: null, keepAlive, trustClientEventId: false });
    this.#session.once('connected', () => this.#guard(() => this.#start()));
  }

  #start(): void {
    // A session that is disconnected before it has connected starts its keep-alives all the same, and never stops them.
    this.#exchange.onClose(() => this.#connection.disconnect());
    if (this.#exchange.isClosed) return;
    const wake = (): void => this.#askForTurn();
    this.#exchange.onShutdown = wake;
    this.#feed.start({ wake, probe: async () => undefined });
    wake();
  }

  /**
   * Every write of events starts here, and streams get their turns in the order of asking. A scheduler that weights
   * the streams of `exchange.connection` would take the place of `setImmediate`.
   */
  #askForTurn(): void {
    if (this.#isWaitingForTurn || this.#connection.isWriting) return;
    this.#isWaitingForTurn = true;
    setImmediate(() => this.#guard(() => this.#takeTurn(BATCH_LENGTH)));
  }

  #takeTurn(allowance: number): void {
    this.#isWaitingForTurn = false;
    if (!this.#session.isConnected || this.#connection.isWriting) return;
    let batch = '';
    while (batch.length < allowance) {
      const text = this.#nextText();
      if (text === undefined) break;
      batch += text;
    }
    this.#connection.isWithinEvent = this.#longEvent !== undefined;
    if (batch !== '') this.#connection.write(batch);
    else if (this.#feed.isEnded || this.#exchange.connection.isClosing) this.#connection.disconnect();
  }

  #nextText(): string | undefined {
    const piece = this.#longEvent?.next().value;
    if (piece !== undefined) return piece;
    this.#longEvent = undefined;
    const message = this.#feed.next()?.text;
    if (typeof message !== 'object') return message === undefined ? undefined : frameEvent(message);
    this.#longEvent = frameLongEvent(message);
    return '';
  }

  #guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#exchange.fail(error);
    }
  }
}
