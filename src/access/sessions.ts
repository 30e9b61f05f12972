import { randomBytes } from 'node:crypto';
import type { Clock } from '../clock.js';
import { digestOf } from './digest-of.js';
import { Grant } from './grant.js';
import { Login } from './login.js';

const SECRET_BYTES = 32;
export const SESSION_MS = 12 * 3_600_000;
export const MOST_SESSIONS = 4096;
export const MOST_SESSIONS_OF_A_USER = 32;

export interface SessionOwner {
  readonly user: string;
  /** Where the login came from. */
  readonly address: string;
}

/** In the words of RFC 6470: a logout, the end of its time, credentials that were revoked, and all else. */
export type EndReason = 'closed' | 'timeout' | 'killed' | 'other';

/** Neither function may throw. */
export interface SessionWatcher {
  onStart(owner: SessionOwner): void;
  onEnd(owner: SessionOwner, reason: EndReason): void;
}

interface Session {
  readonly owner: SessionOwner;
  readonly login: Login;
  readonly grant: Grant;
  readonly stopWaiting: (() => void) | undefined;
}

/** The logins that cookies stand for. They are held in memory alone. */
export class Sessions {
  readonly #clock: Clock;
  /** By the digest of their secrets, oldest first. */
  readonly #sessions = new Map<string, Session>();
  #watcher: SessionWatcher | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** The watcher hears of each session from now on, until `stop`. */
  watch(watcher: SessionWatcher): void {
    this.#watcher = watcher;
  }

  /** A session ends no later than the login that opened it. */
  open({ terms }: Login, address: string): { secret: string; expiry: number; lifetimeMs: number } {
    this.#makeRoom(terms.user);
    const now = this.#clock.now();
    const expiry = Math.min(now + SESSION_MS, terms.expiry ?? Number.POSITIVE_INFINITY);
    const secret = randomBytes(SECRET_BYTES).toString('base64url');
    const grant = new Grant();
    const login = new Login({ ...terms, method: 'cookie', grants: [...terms.grants, grant], expiry }, this.#clock);
    const digest = digestOf(secret);
    const owner = { user: terms.user, address };
    const stopWaiting = this.#watcher && login.whenRevoked(() => this.#end(digest, 'timeout'));
    this.#sessions.set(digest, { owner, login, grant, stopWaiting });
    this.#watcher?.onStart(owner);
    return { secret, expiry, lifetimeMs: expiry - now };
  }

  find(secret: string): Login | undefined {
    const login = this.#sessions.get(digestOf(secret))?.login;
    return login?.holds ? login : undefined;
  }

  close(secret: string): void {
    this.#end(digestOf(secret), 'closed');
  }

  /** Tells the watcher that every session ends with the process. They still hold for the requests under way. */
  stop(): void {
    for (const session of this.#sessions.values()) this.#tellEnd(session, 'other');
    this.#watcher = undefined;
  }

  #makeRoom(user: string): void {
    const own: string[] = [];
    const isFull = this.#sessions.size >= MOST_SESSIONS;
    for (const [digest, { login }] of this.#sessions) {
      const isOwn = login.terms.user === user;
      if ((isOwn || isFull) && !login.holds) this.#end(digest, 'other');
      else if (isOwn) own.push(digest);
    }
    if (own.length < MOST_SESSIONS_OF_A_USER && this.#sessions.size < MOST_SESSIONS) return;
    this.#end(own[0] ?? this.#sessions.keys().next().value ?? '', 'other');
  }

  #end(digest: string, reason: EndReason): void {
    const session = this.#sessions.get(digest);
    if (session === undefined) return;
    this.#sessions.delete(digest);
    this.#tellEnd(session, reason);
    session.grant.revoke();
  }

  /** `reason` counts only for a session that has not ended by itself already. */
  #tellEnd({ owner, login, stopWaiting }: Session, reason: EndReason): void {
    stopWaiting?.();
    const isRevoked = login.terms.grants.some((grant) => grant.isRevoked);
    const lapse = isRevoked ? 'killed' : 'timeout';
    this.#watcher?.onEnd(owner, login.holds ? reason : lapse);
  }
}
