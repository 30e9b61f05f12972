import { Session } from 'better-sse';
import type { EventFeed, Priority } from '../../subscriptions/event-feed.js';
import type { Exchange } from '../exchange.js';
import type { Flow } from '../qos/flow.js';
import type { Scheduler } from '../qos/scheduler.js';
import { FramedFeed } from './framed-feed.js';
import { SseConnection } from './sse-connection.js';

const COMMENT = ':\n\n';

/** Moves a feed's messages to one reader, in the turns that the scheduler gives, and leaves the backlog in the feed. */
export class EventStream implements Flow {
  readonly priority: Priority;
  readonly #exchange: Exchange;
  readonly #feed: EventFeed;
  readonly #framed: FramedFeed;
  readonly #scheduler: Scheduler;
  readonly #connection: SseConnection;
  readonly #session: Session;
  #owesKeepAlive = false;

  /** `onDone` is called when the feed is no longer needed, unless the exchange has closed before the start. */
  constructor(exchange: Exchange, head: Response, feed: EventFeed, onDone: () => void) {
    this.priority = feed.priority;
    this.#exchange = exchange;
    this.#feed = feed;
    this.#framed = new FramedFeed(feed);
    this.#scheduler = exchange.connection.useScheduler();
    this.#connection = new SseConnection(exchange, head, {
      onKeepAlive: (comment) => this.#keepAlive(comment),
      onDisconnected: () => {
        this.#scheduler.remove(this);
        onDone();
        exchange.end();
      },
    });
    const keepAlive = exchange.context.limits.keepAliveMs;
    this.#session = new Session(this.#connection, { retry: null, keepAlive, trustClientEventId: false });
    this.#session.once('connected', () => this.#guard(() => this.#start()));
  }

  get hasMore(): boolean {
    return this.#session.isConnected && this.#framed.hasMore;
  }

  get nextTurn(): number | undefined {
    return this.#framed.nextTurn;
  }

  get isOverdue(): boolean {
    return this.#framed.isWithinEvent && (this.#owesKeepAlive || this.#feed.isEnded);
  }

  take(bytes: number, isForOneMessage: boolean): Buffer | undefined {
    const taken = this.#guard(() => this.#framed.take(bytes, isForOneMessage || this.#owesKeepAlive));
    this.#owesKeepAlive &&= this.#framed.isWithinEvent;
    this.#endIfOver();
    return taken;
  }

  write(bytes: Buffer, done: () => void): void {
    this.#exchange.writeNow(bytes, () => {
      done();
      this.#endIfOver();
    });
  }

  #start(): void {
    // A session that is disconnected before it has connected starts its keep-alives all the same, and never stops them.
    this.#exchange.onClose(() => this.#connection.disconnect());
    if (this.#exchange.isClosed) return;
    const { liveness } = this.#exchange.connection;
    liveness.watch();
    this.#exchange.onClose(() => liveness.unwatch());
    this.#scheduler.add(this);
    const wake = (): void => this.#wake();
    this.#exchange.onShutdown = wake;
    this.#feed.start({ wake, probe: () => this.#probe() });
    wake();
  }

  #wake(): void {
    this.#framed.noteWake();
    this.#scheduler.wake(this);
    // The end needs no turn, for which a dependant could wait long.
    this.#endIfOver();
  }

  get #isOver(): boolean {
    if (!this.#session.isConnected || this.#framed.isWithinEvent) return false;
    return this.#feed.isEnded || (this.#exchange.connection.isClosing && !this.#framed.hasMore);
  }

  /** On a later turn, since the feed or the scheduler is in the middle of a call. */
  #endIfOver(): void {
    if (!this.#isOver) return;
    setImmediate(() => {
      if (this.#isOver && !this.#scheduler.isWriting(this)) this.#guard(() => this.#connection.disconnect());
    });
  }

  /** During a write a comment is not needed. It would break an event, so the rest of that goes in its place. */
  #keepAlive(comment: string): void {
    if (!this.#session.isConnected || this.#scheduler.isWriting(this)) return;
    this.#owesKeepAlive = this.#framed.isWithinEvent;
    if (this.#owesKeepAlive) this.#scheduler.wake(this);
    else this.#scheduler.writeOutOfTurn(this, Buffer.from(comment));
  }

  async #probe(): Promise<void> {
    const { connection } = this.#exchange;
    if (this.#exchange.isClosed) return;
    const probing = connection.liveness.probe();
    if (!connection.canPing) this.#keepAlive(COMMENT);
    // The connection's other streams are left to the longer patience of the keep-alives.
    if (!(await probing)) this.#exchange.abort('the client did not answer, and another asked for its stream');
  }

  #guard<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.#exchange.fail(error);
      return undefined;
    }
  }
}
