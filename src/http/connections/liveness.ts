import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { tcpStateOf } from '../../sockets/tcp-state.js';
import type { HttpLimits } from '../limits.js';

const PROBE_STEP_MS = 5;
/** Keep-alives alone come to less. A relay may acknowledge those for a reader that is gone. */
const PROGRESS_BYTES = 4096;

export interface Peer {
  /** False on HTTP/1.1, and on HTTP/2 after a GOAWAY. */
  readonly canPing: boolean;
  ping(onAnswer: () => void): boolean;
}

interface Counts {
  readonly received: number;
  /** The bytes that the peer has acknowledged, or failing that those that the kernel has taken. */
  readonly delivered: number;
  readonly isUnanswered: boolean;
}

/** Tells a peer that has vanished from one that is slow, for a connection with event streams. */
export class Liveness {
  readonly #socket: Socket;
  readonly #peer: Peer;
  readonly #limits: HttpLimits;
  readonly #onVanished: () => void;
  #watchers = 0;
  #timer: NodeJS.Timeout | undefined;
  #isPinging = false;
  #probing: Promise<boolean> | undefined;

  constructor(socket: Socket, peer: Peer, limits: HttpLimits, onVanished: () => void) {
    this.#socket = socket;
    this.#peer = peer;
    this.#limits = limits;
    this.#onVanished = onVanished;
  }

  /** Checks at each keep-alive, until `unwatch` has been called as often. */
  watch(): void {
    this.#watchers += 1;
    if (this.#watchers > 1) return;
    const { keepAliveMs, stallTimeoutMs } = this.#limits;
    let before = this.#count();
    // Checks are counted, not time, so that a pause of our own is not held against the peer.
    let silentChecks = 0;
    this.#timer = setInterval(() => {
      const now = this.#count();
      silentChecks = this.#isSilent(before, now) ? silentChecks + 1 : 0;
      before = now;
      // The first of them may have had no question to answer.
      if ((silentChecks - 1) * keepAliveMs >= stallTimeoutMs) this.#onVanished();
      else this.#ping();
    }, keepAliveMs);
  }

  unwatch(): void {
    this.#watchers -= 1;
    if (this.#watchers === 0) clearInterval(this.#timer);
  }

  /** False if the peer is gone. Where no PING can be sent, the caller must write something for it to acknowledge. */
  probe(): Promise<boolean> {
    this.#probing ??= this.#awaitAnswer().finally(() => {
      this.#probing = undefined;
    });
    return this.#probing;
  }

  async #awaitAnswer(): Promise<boolean> {
    const socket = this.#socket;
    const first = this.#count();
    const startTime = performance.now();
    const { probeMs } = this.#limits;
    let halfway = first;
    this.#ping();
    // The last look comes a step after the deadline, so that what arrived during a pause of our own has been read.
    for (let waitedMs = 0; waitedMs < probeMs; ) {
      waitedMs = performance.now() - startTime;
      await sleep(PROBE_STEP_MS);
      if (socket.destroyed) return false;
      const now = this.#count();
      if (now.received > first.received) return true;
      if (!this.#peer.canPing && (tcpStateOf(socket)?.acknowledgedBytes ?? 0) > first.delivered) return true;
      if (waitedMs < probeMs / 2) halfway = now;
    }
    // Buffers on the way take bytes for a while after the reader has gone.
    return !this.#isSilent(halfway, this.#count());
  }

  /** A PING waits behind the data before it, so a reader that is still taking that is not silent. */
  #isSilent(before: Counts, now: Counts): boolean {
    if (now.received > before.received) return false;
    const progress = now.delivered - before.delivered;
    return this.#peer.canPing ? progress < PROGRESS_BYTES : progress === 0 && now.isUnanswered;
  }

  /** The answer shows in the count of received bytes. */
  #ping(): void {
    this.#isPinging ||= this.#peer.ping(() => {
      this.#isPinging = false;
    });
  }

  #count(): Counts {
    const socket = this.#socket;
    const state = tcpStateOf(socket);
    return {
      received: socket.bytesRead,
      delivered: state?.acknowledgedBytes ?? socket.bytesWritten,
      isUnanswered: state?.isUnanswered ?? false,
    };
  }
}
