import type { ServerHttp2Session } from 'node:http2';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { ClientCertificate } from '../../access/certificates/certificate-logins.js';
import { Roster } from '../../roster.js';
import { limitUnsent } from '../../sockets/limit-unsent.js';
import { tcpStateOf } from '../../sockets/tcp-state.js';
import type { Exchange } from '../exchange.js';
import type { HttpLimits } from '../limits.js';
import type { Link } from '../qos/link.js';
import { PacketMark } from '../qos/packet-mark.js';
import { Scheduler } from '../qos/scheduler.js';
import { plainAddress } from '../requests/trusted-proxies.js';
import { clientCertificateOf } from './client-certificate-of.js';
import { isReset } from './is-reset.js';
import { Liveness } from './liveness.js';

/** How long an idle HTTP/2 client has to close its side after GOAWAY. */
const GOAWAY_LINGER_MS = 250;
const RESET_CHECK_MS = 1000;
/**
 * After 1000 resets of streams, of which it forgives 33 a second, nghttp2 sends GOAWAY and takes no more requests. Node
 * then neither closes the connection nor sees the client close it, so one that comes near that is closed once it is idle.
 */
const MOST_STREAM_RESETS = 500;
const STREAM_RESETS_FORGIVEN = 33;
/** Left to itself the kernel takes megabytes, and reports room only when a third of them have gone. */
const UNSENT_BYTES = 128 * 1024;

/** One client's TCP connection, from its first byte to its last, with the exchanges that it carries. */
export class Connection implements Link {
  /** The peer's IP address, which may be a proxy's. */
  readonly address: string;
  readonly exchanges = new Roster<Exchange>();
  readonly closed: Promise<void>;
  /** The HTTP/1.1 requests that wait for the reply before theirs, each as its way out of the waiting room. */
  readonly pipelined = new Set<() => void>();
  readonly mark: PacketMark;
  readonly liveness: Liveness;
  /** Undefined until the first event stream. */
  scheduler: Scheduler | undefined;
  isClosing = false;
  certificate: ClientCertificate | undefined;
  readonly #socket: Socket;
  readonly #limits: HttpLimits;
  #hasLoggedIn = false;
  #streamResets = 0;
  #secureSocket: TLSSocket | undefined;
  #session: ServerHttp2Session | undefined;
  /** In turn the deadline of the handshake, of idleness and of closing. */
  #timer: NodeJS.Timeout;

  constructor(socket: Socket, limits: HttpLimits) {
    this.#socket = socket;
    this.#limits = limits;
    this.address = plainAddress(socket.remoteAddress ?? '');
    this.mark = new PacketMark(socket);
    this.liveness = new Liveness(socket, this, limits, () => this.#cutOff('the client stopped answering'));
    this.#timer = setTimeout(() => this.destroy(), limits.headersTimeoutMs);
    socket.on('error', () => this.destroy());
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        this.isClosing = true;
        for (const exchange of this.exchanges.items()) exchange.close();
        for (const leave of this.pipelined) leave();
        clearTimeout(this.#timer);
        resolve();
      });
    });
  }

  get hasLoggedIn(): boolean {
    return this.#hasLoggedIn;
  }

  /** Called for each request whose credentials hold. The first gives the connection its full number of streams. */
  noteLogin(): void {
    if (this.#hasLoggedIn) return;
    this.#hasLoggedIn = true;
    if (this.#session?.destroyed === false) this.#session.settings({ maxConcurrentStreams: this.#limits.mostStreams });
  }

  /** Called when the handshake is over. */
  useTls(socket: TLSSocket): void {
    this.#secureSocket = socket;
    this.certificate = clientCertificateOf(socket);
    this.limitUnsent(UNSENT_BYTES);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.exchanges.size === 0) this.close();
    }, this.#limits.idleTimeoutMs);
  }

  useHttp2(session: ServerHttp2Session): void {
    this.#session = session;
    const timer = setInterval(() => {
      if (isReset(this.#socket)) this.destroy();
      else if (this.#streamResets > MOST_STREAM_RESETS && this.exchanges.size === 0) this.close();
      this.#streamResets = Math.max(0, this.#streamResets - STREAM_RESETS_FORGIVEN);
    }, RESET_CHECK_MS);
    this.#socket.once('close', () => clearInterval(timer));
  }

  useScheduler(): Scheduler {
    this.scheduler ??= new Scheduler(this);
    return this.scheduler;
  }

  get sentBytes(): number {
    return this.#socket.bytesWritten;
  }

  /**
   * The bytes that the peer has acknowledged, while writes wait for the connection as a whole. Otherwise an HTTP/2
   * write waits for its own stream's window, and what its neighbours deliver says nothing about its reader.
   */
  countProgress(): number | undefined {
    const state = tcpStateOf(this.#socket);
    if (state === undefined) return undefined;
    const isBusy = this.#session === undefined || state.unsentBytes > 0 || this.#session.state.remoteWindowSize === 0;
    return isBusy ? state.acknowledgedBytes : undefined;
  }

  limitUnsent(bytes: number): boolean {
    return limitUnsent(this.#socket, bytes);
  }

  /** Node sends no PING after a GOAWAY from either side, although the open streams go on. */
  get canPing(): boolean {
    return this.#session !== undefined && !this.#session.closed && !this.#session.destroyed;
  }

  ping(onAnswer: (roundTripMs: number) => void): boolean {
    if (!this.canPing) return false;
    this.#session?.ping((error, roundTripMs) => {
      if (error === null) onAnswer(roundTripMs);
    });
    return true;
  }

  /** The result is to be called when the exchange has closed. */
  carry(exchange: Exchange): () => void {
    const remove = this.exchanges.add(exchange);
    return () => {
      remove();
      this.#noteEnd(exchange);
    };
  }

  #noteEnd(exchange: Exchange): void {
    if (exchange.stream?.rstCode || exchange.stream?.aborted) this.#streamResets += 1;
    if (this.exchanges.size > 0) return;
    if (!this.isClosing) this.#timer.refresh();
    else if (this.#session === undefined) this.#secureSocket?.destroySoon();
  }

  /** Takes no more requests, and gives those under way the grace to finish. */
  close(): void {
    if (this.isClosing) return;
    const isIdle = this.exchanges.size === 0;
    this.destroyAfter(isIdle ? GOAWAY_LINGER_MS : this.#limits.closeGraceMs, 'the server closed first');
    if (this.#session !== undefined) this.#session.close();
    else if (isIdle) (this.#secureSocket ?? this.#socket).destroySoon();
    for (const exchange of this.exchanges.items()) exchange.onShutdown?.();
  }

  /** `reason` is logged for each exchange that is then cut off. */
  destroyAfter(delayMs: number, reason?: string): void {
    this.isClosing = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#cutOff(reason), delayMs);
  }

  destroy(): void {
    (this.#secureSocket ?? this.#socket).destroy();
  }

  #cutOff(reason: string | undefined): void {
    for (const exchange of this.exchanges.items()) exchange.abortReason = reason;
    this.destroy();
  }
}
