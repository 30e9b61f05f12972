/** A long message comes in pieces, which are made as they are asked for. */
export type MessageText = string | Iterable<string>;

export interface FeedMessage {
  /** An encoded notification. Without one, the message only moves the reader's place on. */
  readonly text: MessageText | undefined;
  /** The reader's place after this message, if the subscription can be resumed. It is printable ASCII. */
  readonly id?: string | undefined;
}

/** RFC 8639 §2.3: a feed's standing among the others on its connection. It does not change while it is read. */
export interface Priority {
  /** What `parent` refers to. It is unique in the gateway. */
  readonly key: string;
  /** From 1 to 255. */
  readonly weight: number;
  /** The feed whose waiting messages go before this one's. */
  readonly parent: string | undefined;
}

/** The transport, as a subscription sees it. */
export interface FeedReader {
  /** Called whenever `next` has something to give after it had nothing, and when the feed ends. */
  wake(): void;
  /** Finds out within a few seconds whether the peer is still there, and releases the feed if not. Never rejects. */
  probe(): Promise<void>;
}

/**
 * The messages for one reader. The transport pulls them at the pace of its connection, so the backlog stays in the
 * subscription's own bounded queue.
 */
export interface EventFeed {
  readonly priority: Priority;
  /** Called once. */
  start(reader: FeedReader): void;
  /** The next message's turn, counted over all feeds in the order of queueing; or undefined if none is waiting. */
  readonly nextTurn: number | undefined;
  /** The next message, or undefined if none is waiting. */
  next(): FeedMessage | undefined;
  /** True once the last message has been taken. */
  readonly isEnded: boolean;
  /** The transport calls this when it is done with the feed, for whatever reason, even if it never started it. */
  release(): void;
}
