import type { Socket } from 'node:net';
import { setDscp } from '../../sockets/dscp.js';
import { tcpStateOf } from '../../sockets/tcp-state.js';

const CHECK_MS = 20;
/** How long the mark stays where the kernel does not say what the peer has had. */
const BLIND_LINGER_MS = 1000;

/** The DSCP of one connection, which all of its event streams must share (RFC 8639 §2.3). */
export class PacketMark {
  readonly #socket: Socket;
  #dscp = 0;
  #holders = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  /** False if it is held at another value, or cannot be set. Otherwise `release` must follow. */
  hold(dscp: number): boolean {
    if (dscp !== this.#dscp && (this.#holders > 0 || !setDscp(this.#socket, dscp))) return false;
    clearTimeout(this.#timer);
    this.#dscp = dscp;
    this.#holders += 1;
    return true;
  }

  release(): void {
    this.#holders -= 1;
    if (this.#holders > 0 || this.#dscp === 0) return;
    // The kernel marks a packet as it leaves, which for the last bytes of a stream can be long after its end.
    this.#after(CHECK_MS, () => this.#clearOnceAcknowledged(this.#socket.bytesWritten));
  }

  #clearOnceAcknowledged(bytes: number): void {
    const state = tcpStateOf(this.#socket);
    if (state === undefined) this.#after(BLIND_LINGER_MS, () => this.#clear());
    else if (state.acknowledgedBytes < bytes) this.#after(CHECK_MS, () => this.#clearOnceAcknowledged(bytes));
    else this.#clear();
  }

  #clear(): void {
    if (setDscp(this.#socket, 0)) this.#dscp = 0;
  }

  #after(delayMs: number, task: () => void): void {
    if (!this.#socket.destroyed) this.#timer = setTimeout(task, delayMs).unref();
  }
}
