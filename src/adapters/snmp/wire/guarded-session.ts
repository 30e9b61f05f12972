import type { Socket } from 'node:dgram';
import { Authentication, type Callback, type Pdu, type Request, Session } from 'net-snmp';
import type { SnmpSettings } from '../snmp-settings.js';
import { maskUnreadableValues } from './mask-unreadable-values.js';
import { AUTHENTICATED, ENCRYPTED, type Envelope, readEnvelope } from './read-envelope.js';
import { TAG } from './tags.js';
import { usmUser } from './usm-user.js';

const VERSIONS = { v1: 0, v2c: 1, v3: 3 };

/** One Report may give the engine's identity, and one more its time (RFC 3414 §4). */
const MOST_REPORTS = 2;

/** net-snmp keeps a key for each password and each engine ID that it has ever seen. */
const MOST_KEYS = 20_000;

/**
 * net-snmp's session on a connected socket, with what it lacks. Left alone, it takes a reply without authentication to a
 * request with it, lets a stray datagram end a request, throws from its socket's listener, and sends a request again after
 * each Report, without end. Each callback gets the whole PDU, whatever its error-status.
 */
export class GuardedSession extends Session {
  /** The size of the datagram that a callback is being told of. */
  replyBytes = 0;
  readonly #version: number;
  readonly #protection: number;
  readonly #onSkipped: () => void;
  readonly #sendings = new WeakMap<Pdu, number>();

  constructor(socket: Socket, security: SnmpSettings['security'], timeoutMs: number, onSkipped: () => void) {
    const isV3 = security.version === 'v3';
    super('', isV3 ? usmUser(security) : security.community, {
      version: VERSIONS[security.version],
      context: isV3 ? security.context : '',
      retries: 0,
      timeout: timeoutMs,
      dgramModule: { createSocket: () => lend(socket) },
    });
    this.#version = VERSIONS[security.version];
    this.#protection = isV3 && security.auth ? AUTHENTICATED | (security.privacy ? ENCRYPTED : 0) : 0;
    this.#onSkipped = onSkipped;
  }

  /** Whether a v3 agent has answered discovery, which needs no credentials. */
  get knowsEngine(): boolean {
    return this.msgSecurityParameters !== undefined;
  }

  /** The next request starts with discovery. An agent that does not store its count of boots needs that after each. */
  forgetEngine(): void {
    this.msgSecurityParameters = undefined;
    this.engineTimeBoots = null;
    this.engineTimeReceivedAt = null;
  }

  protected override onMsg(datagram: Buffer): void {
    try {
      const envelope = readEnvelope(datagram);
      if (this.#isAwaited(envelope)) {
        this.replyBytes = datagram.length;
        this.#deliver(datagram);
        if (envelope.pduTag === TAG.report) boundKeys();
        return;
      }
    } catch {
      // It is malformed. What was thrown may quote it, and so a community.
    }
    this.#onSkipped();
  }

  protected override onSimpleGetResponse(request: Request, message: { readonly pdu: Pdu }): void {
    request.responseCb(null, message.pdu);
  }

  protected override sendV3Req(pdu: Pdu, feed: unknown, callback: Callback, options: unknown, port: number): void {
    const sendings = (this.#sendings.get(pdu) ?? 0) + 1;
    this.#sendings.set(pdu, sendings);
    super.sendV3Req(pdu, feed, callback, options, port, pdu.type !== TAG.set && sendings <= MOST_REPORTS);
  }

  /** net-snmp emits `error` for what it cannot parse, which with no listener throws. */
  #deliver(datagram: Buffer): void {
    try {
      super.onMsg(datagram);
    } catch (error) {
      const masked = this.#version === VERSIONS.v3 ? undefined : maskUnreadableValues(datagram);
      if (masked === undefined) throw error;
      super.onMsg(masked);
    }
  }

  #isAwaited({ version, id, community, protection, pduTag }: Envelope): boolean {
    const request = this.reqs[id];
    if (request === undefined || version !== this.#version || community !== request.message.community) return false;
    // RFC 3412 §7.2, step 12: only a Report may have less protection than its request.
    if (pduTag === TAG.report) return version === VERSIONS.v3 && protection <= this.#protection;
    return protection === this.#protection && (pduTag === TAG.response || pduTag === undefined);
  }
}

/** The socket as net-snmp uses one. A request counts as sent at once, and a failure to send is the socket's `error`. */
function lend(socket: Socket): object {
  return {
    on(event: string, listener: (datagram: Buffer) => void): void {
      if (event === 'message') socket.on(event, listener);
    },
    send(datagram: Buffer, _offset: number, _length: number, _port: number, _host: string, done: () => void): void {
      socket.send(datagram, (error) => error && socket.emit('error', error));
      done();
    },
    ref(): void {},
    unref(): void {},
  };
}

let reportsSinceCount = 0;

function boundKeys(): void {
  reportsSinceCount = (reportsSinceCount + 1) % 1000;
  if (reportsSinceCount > 0) return;
  if (Object.keys(Authentication.authToKeyCache).length > MOST_KEYS) Authentication.authToKeyCache = {};
}
