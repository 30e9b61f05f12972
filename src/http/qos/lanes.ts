import { type Contender, type Grant, QUANTUM_BYTES, RoundRobin } from './round-robin.js';

/** A reply has nothing to send between two of its pieces. It may make up for this much of what passed meanwhile. */
const MOST_REPLY_CREDIT = 32 * 1024;
/** The feeds send this many bytes for each byte of an overdue message, which goes in short turns. */
const BYTES_FOR_AN_OVERDUE_BYTE = 7;
const OVERDUE_TURN_BYTES = 2048;

export interface LaneGrant<Flow> extends Grant<Flow> {
  /** What the flow's own round robin granted. An overdue flow has none. */
  readonly inLane: Grant<Flow> | undefined;
}

/**
 * Divides a connection in fixed shares, however many flows are in each: half for ordinary replies and half for feeds.
 * Up to an eighth of the latter ends the overdue messages of feeds that are held back. An unused share goes to the others.
 */
export class Lanes<Flow extends Contender> {
  readonly #feeds = new RoundRobin<Flow>();
  readonly #replies = new RoundRobin<Flow>();
  /** In bytes, earned by what the feeds send. It is a lane's turn unless it is in debt. */
  #replyCredit = 0;
  #overdueCredit = 0;

  get size(): number {
    return this.#feeds.size + this.#replies.size;
  }

  get waitingCount(): number {
    return this.#feeds.waitingCount + this.#replies.waitingCount;
  }

  add(flow: Flow): void {
    this.#laneOf(flow).add(flow);
  }

  remove(flow: Flow): void {
    this.#laneOf(flow).remove(flow);
  }

  wake(flow: Flow): boolean {
    return this.#laneOf(flow).wake(flow);
  }

  rest(flow: Flow): void {
    this.#laneOf(flow).rest(flow);
  }

  /** Undefined if no flow is waiting. */
  next(): LaneGrant<Flow> | undefined {
    const hasFeeds = this.#feeds.waitingCount > 0;
    const hasReplies = this.#replies.waitingCount > 0;
    if (hasReplies && (!hasFeeds || this.#replyCredit >= 0)) return shorten(this.#replies.next(), hasFeeds);
    const grant = this.#feeds.next();
    const overdue = this.#feeds.firstOverdue;
    if (overdue === undefined || this.#overdueCredit < 0) return shorten(grant, hasReplies || overdue !== undefined);
    return { flow: overdue, bytes: OVERDUE_TURN_BYTES, isForOneMessage: true, inLane: undefined };
  }

  spend({ flow, inLane }: LaneGrant<Flow>, bytes: number): void {
    if (inLane !== undefined) this.#laneOf(flow).spend(inLane, bytes);
    if (flow.priority === undefined) {
      if (this.#feeds.waitingCount > 0) this.#replyCredit -= bytes;
      return;
    }
    this.#replyCredit = Math.min(this.#replies.size > 0 ? MOST_REPLY_CREDIT : 0, this.#replyCredit + bytes);
    if (inLane === undefined) {
      this.#overdueCredit -= bytes;
      this.#feeds.rotateOverdue();
    } else this.#overdueCredit = Math.min(0, this.#overdueCredit + bytes / BYTES_FOR_AN_OVERDUE_BYTE);
  }

  #laneOf(flow: Flow): RoundRobin<Flow> {
    return flow.priority === undefined ? this.#replies : this.#feeds;
  }
}

/** A flow with no rival in its own lane may still have one in another. */
function shorten<Flow>(inLane: Grant<Flow> | undefined, hasRival: boolean): LaneGrant<Flow> | undefined {
  if (inLane === undefined) return undefined;
  const { flow, bytes, isForOneMessage } = inLane;
  return { flow, bytes: hasRival ? Math.min(bytes, QUANTUM_BYTES) : bytes, isForOneMessage, inLane };
}
