import { SLICE_BYTES } from '../limits.js';
import { type Flow, SLACK_BYTES } from './flow.js';
import { Lanes } from './lanes.js';
import type { Link } from './link.js';
import { PingWindow } from './ping-window.js';

const LONGEST_WRITE = SLICE_BYTES - SLACK_BYTES;
/** A batch is as long as the connection takes at once, within these. What is in a batch can no longer be overtaken. */
const SHORTEST_BATCH = 16 * 1024;
const LONGEST_BATCH = 256 * 1024;
/** What may lie unsent in the kernel once a stream has had company. */
const UNSENT_SHARED = 16 * 1024;
/** Node reports a write that met no obstacle within this many turns of the event loop. */
const TURNS_FOR_A_WRITE = 3;
/** In place of a PING's round trip, on a connection that is closing and takes none. */
const PATIENCE_MS = 50;
/** PINGs alone come to less. */
const QUIET_BYTES = 256;
/** Short replies can keep a connection from ever being quiet, so a write is excused only this often. */
const MOST_EXCUSES = 3;

interface Write {
  readonly flow: Flow;
  readonly bytes: number;
  /** Its stream's own flow-control window is shut, so nothing waits for it. */
  isParked: boolean;
  excuses: number;
}

interface Share {
  readonly parts: Buffer[];
  bytes: number;
}

/**
 * Shares one connection among its event streams and long replies. It writes short batches in the order that
 * `Lanes` gives, and leaves the backlog with the flows, where it can still be overtaken.
 */
export class Scheduler {
  readonly #link: Link;
  readonly #order = new Lanes<Flow>();
  readonly #feeds = new Set<Flow>();
  /** At most one for each flow. */
  readonly #writes = new Map<Flow, Write>();
  readonly #unparked = new Set<Write>();
  #unparkedBytes = 0;
  #batchBytes = SHORTEST_BATCH;
  #window: PingWindow | undefined;
  #wasShared = false;
  #isDue = false;
  #isLookingForShutStreams = false;

  constructor(link: Link) {
    this.#link = link;
  }

  get hasFeeds(): boolean {
    return this.#feeds.size > 0;
  }

  add(flow: Flow): void {
    this.#order.add(flow);
    if (flow.priority !== undefined) this.#feeds.add(flow);
    if (this.#wasShared || this.#order.size === 1) return;
    this.#wasShared = true;
    if (!this.#link.limitUnsent(UNSENT_SHARED)) this.#window = new PingWindow(this.#link, () => this.#sendSoon());
  }

  remove(flow: Flow): void {
    this.#order.remove(flow);
    this.#feeds.delete(flow);
    this.#sendSoon();
  }

  /** The flow may have more to send. */
  wake(flow: Flow): void {
    if (!this.#writes.get(flow)?.isParked && this.#order.wake(flow)) this.#sendSoon();
  }

  isWriting(flow: Flow): boolean {
    return this.#writes.has(flow);
  }

  /** For a few bytes that must not wait for a turn. The flow must not be writing. */
  writeOutOfTurn(flow: Flow, bytes: Buffer): void {
    this.#write(flow, bytes);
  }

  /** Never at once: Node reads nothing of an HTTP/2 connection during a write, so it needs a turn between two. */
  #sendSoon(): void {
    if (this.#isDue || this.#order.waitingCount === 0) return;
    this.#isDue = true;
    setImmediate(() => {
      this.#isDue = false;
      this.#send();
    });
  }

  #send(): void {
    const isAlone = this.#order.size === 1;
    if (!isAlone && this.#window?.isFull) return;
    // The room for a second batch lets a flow that has just woken pass one that is held up.
    const room = isAlone ? LONGEST_WRITE : Math.min(this.#batchBytes, 2 * this.#batchBytes - this.#unparkedBytes);
    const batch = this.#gather(room);
    if (batch.size === 0) {
      this.#lookForShutStreams();
      return;
    }
    const writes = [...batch].map(([flow, { parts, bytes }]) => this.#write(flow, join(parts, bytes)));
    if (!isAlone && this.#order.waitingCount > 0) afterWriting(() => this.#fitBatch(writes));
  }

  /** Stops at a flow whose turn it is and that cannot take more yet. To pass it over would give its share away. */
  #gather(room: number): Map<Flow, Share> {
    const batch = new Map<Flow, Share>();
    for (let left = room; left > 0; ) {
      const grant = this.#order.next();
      if (grant === undefined || this.#writes.has(grant.flow)) break;
      const { flow } = grant;
      const share = batch.get(flow) ?? { parts: [], bytes: 0 };
      if (share.bytes >= LONGEST_WRITE) break;
      const part = flow.take(Math.min(grant.bytes, left, LONGEST_WRITE - share.bytes), grant.isForOneMessage);
      if (part !== undefined) {
        share.parts.push(part);
        share.bytes += part.length;
        batch.set(flow, share);
        left -= part.length;
        this.#order.spend(grant, part.length);
      }
      if (!flow.hasMore) this.#order.rest(flow);
    }
    return batch;
  }

  #write(flow: Flow, bytes: Buffer): Write {
    const write = { flow, bytes: bytes.length, isParked: false, excuses: 0 };
    this.#writes.set(flow, write);
    this.#unparked.add(write);
    this.#unparkedBytes += write.bytes;
    flow.write(bytes, () => {
      this.#writes.delete(flow);
      this.#stopWaitingFor(write);
      if (this.#order.size > 1) this.#window?.noteSent(write.bytes);
      if (flow.hasMore) this.#order.wake(flow);
      this.#sendSoon();
    });
    return write;
  }

  #stopWaitingFor(write: Write): void {
    if (this.#unparked.delete(write)) this.#unparkedBytes -= write.bytes;
  }

  #fitBatch(writes: readonly Write[]): void {
    const wasHeldUp = writes.some((write) => this.#unparked.has(write));
    const bytes = writes.reduce((sum, write) => sum + write.bytes, 0);
    if (wasHeldUp) this.#batchBytes = Math.max(SHORTEST_BATCH, this.#batchBytes / 2);
    else if (bytes >= this.#batchBytes) this.#batchBytes = Math.min(LONGEST_BATCH, this.#batchBytes * 2);
    this.#sendSoon();
  }

  /**
   * Node does not show a stream's window. But once a PING is answered, the peer has had all that went before it, so a
   * write that is still held up is so by a reader that has paused, and not by the link. That holds only if no
   * data followed the PING, since a part of the write may have been among it.
   */
  #lookForShutStreams(): void {
    if (this.#isLookingForShutStreams || !this.#isAnotherKeptWaiting()) return;
    this.#isLookingForShutStreams = true;
    const suspects = [...this.#unparked];
    let sentBefore = 0;
    const judge = (): void => {
      const wasQuiet = this.#link.sentBytes - sentBefore < QUIET_BYTES;
      for (const write of suspects.filter((suspect) => this.#unparked.has(suspect))) {
        if (wasQuiet || write.excuses === MOST_EXCUSES) this.#park(write);
        else write.excuses += 1;
      }
      this.#isLookingForShutStreams = false;
      this.#sendSoon();
    };
    // A PING would overtake data that was written in the same turn.
    afterWriting(() => {
      sentBefore = this.#link.sentBytes;
      if (!suspects.some((write) => this.#unparked.has(write))) judge();
      else if (!this.#link.ping(() => afterWriting(judge))) setTimeout(judge, PATIENCE_MS);
    });
  }

  #isAnotherKeptWaiting(): boolean {
    const first = this.#order.next()?.flow;
    return first !== undefined && (this.#order.waitingCount > 1 || !this.#writes.has(first));
  }

  #park(write: Write): void {
    write.isParked = true;
    this.#stopWaitingFor(write);
    this.#order.rest(write.flow);
  }
}

function join(parts: readonly Buffer[], bytes: number): Buffer {
  return parts[0]?.length === bytes ? parts[0] : Buffer.concat(parts, bytes);
}

function afterWriting(task: () => void, turns = TURNS_FOR_A_WRITE): void {
  setImmediate(turns === 1 ? task : () => afterWriting(task, turns - 1));
}
