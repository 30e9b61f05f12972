import type { X509Certificate } from 'node:crypto';
import type { Logger } from 'pino';
import type { Clock } from '../clock.js';
import type { BranchNode } from '../data/node.js';
import { branchField } from '../data/read-fields.js';
import type { Accounts } from './accounts.js';
import { AUTHENTICATION } from './authentication.js';
import { CertificateLogins, type ClientCertificate } from './certificates/certificate-logins.js';
import type { Login } from './login.js';
import { PasswordLogins } from './passwords/password-logins.js';
import { Sessions } from './sessions.js';
import { TokenLogins } from './tokens/token-logins.js';
import { unauthenticated } from './unauthenticated.js';

/** All that a request shows of who sends it. */
export interface Presented {
  readonly certificate: ClientCertificate | undefined;
  readonly authorization: string | undefined;
  /** The secret in the session's cookie. */
  readonly session: string | undefined;
  readonly address: string;
  /** The same object for all the requests of one connection. */
  readonly connection: object;
}

/** Finds out who sends a request, by whichever means it offers. */
export class Authenticator {
  readonly sessions: Sessions;
  readonly #certificates: CertificateLogins;
  readonly #passwords: PasswordLogins;
  readonly #tokens: TokenLogins;
  #settings: BranchNode | undefined;

  constructor(accounts: Accounts, clock: Clock, logger: Logger) {
    this.sessions = new Sessions(clock);
    this.#certificates = new CertificateLogins(accounts, clock);
    this.#passwords = new PasswordLogins(accounts, clock, logger);
    this.#tokens = new TokenLogins(accounts, clock);
  }

  get acceptsTokens(): boolean {
    return this.#tokens.isOn;
  }

  /** Takes the running datastore's root. A change to the settings of one means revokes the logins made by it. */
  configure(root: BranchNode): void {
    const [before, after] = [this.#settings, branchField(root, AUTHENTICATION)];
    this.#settings = after;
    for (const [name, logins] of [
      ['client-certificates', this.#certificates],
      ['bearer-tokens', this.#tokens],
    ] as const) {
      if (branchField(before, name) !== branchField(after, name)) logins.configure(branchField(after, name));
    }
  }

  /** Takes the CAs by which TLS now judges clients. */
  trust(authorities: readonly X509Certificate[]): void {
    this.#certificates.trust(authorities);
  }

  /** Rejects with status 401, or with 429 or 503 if the client must try later. */
  async authenticate({ certificate, authorization, session, address, connection }: Presented): Promise<Login> {
    // RFC 8040 §2.5 gives a certificate the first word. One that is no user's must not bar the way to mending that.
    const certified = certificate && this.#certificates.authenticate(certificate);
    if (typeof certified === 'object') return certified;
    if (authorization !== undefined) {
      if (/^basic /i.test(authorization)) return this.#passwords.authenticate(authorization, address, connection);
      if (/^bearer /i.test(authorization)) return this.#tokens.authenticate(authorization.replace(/^\w+ +/, ''));
    } else if (session !== undefined) {
      const login = this.sessions.find(session);
      if (login === undefined) throw unauthenticated('The session has ended; log in again');
      return login;
    }
    if (certified !== undefined) throw unauthenticated(`The client certificate ${certified}`);
    throw unauthenticated('This resource needs a user name and a password; send them with HTTP Basic authentication');
  }

  close(): void {
    this.#passwords.close();
    this.sessions.stop();
  }
}
