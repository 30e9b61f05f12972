import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import ssh2, { type Algorithms, type AnyAuthMethod, type NegotiatedAlgorithms } from 'ssh2';
import { quote } from '../../../errors.js';
import { LEGACY_HINT } from './algorithms.js';

/** RFC 8071 §4.1. A device that leaves this many unanswered is taken to be gone. */
const KEEP_ALIVE = { keepaliveInterval: 10_000, keepaliveCountMax: 3 };

export interface Handshake {
  /** The device has proved that it holds the private part. */
  readonly hostKey: Buffer;
  readonly algorithms: NegotiatedAlgorithms;
}

/** Why a connection failed, as a sentence about the device. A call has no device's name until it is matched. */
export class SshFailure extends Error {}

/**
 * SSH as a client, in two steps, so that the host key can be judged, or say which device this is, before any credentials
 * are sent. No step has a time limit of its own: each rejects when the connection ends.
 */
export class SshConnection {
  /** Resolves when the connection is over. */
  readonly ended: Promise<SshFailure>;
  readonly handshake: Promise<Handshake>;
  readonly #socket: Socket;
  readonly #client = new ssh2.Client();
  #onEnd: (failure: SshFailure) => void = () => {};
  #giveMethods: (methods: AnyAuthMethod[]) => void = () => {};
  readonly #methods = new Promise<AnyAuthMethod[]>((resolve) => {
    this.#giveMethods = resolve;
  });
  #hostKey: Buffer | undefined;
  #offered: readonly string[] | undefined;

  constructor(socket: Socket, algorithms: Algorithms) {
    this.#socket = socket.setNoDelay(true);
    this.ended = new Promise((resolve) => {
      this.#onEnd = resolve;
    });
    const client = this.#client;
    client.on('error', (error) => this.end(reasonOf(error)));
    client.on('end', () => this.end('It closed the connection.'));
    client.on('close', () => this.end('It closed the connection.'));
    client.on('change password', () => this.end('It asks for the password to be changed.'));
    this.handshake = this.#step((resolve) => {
      client.once('handshake', (agreed) => this.#hostKey && resolve({ hostKey: this.#hostKey, algorithms: agreed }));
    });
    client.connect({
      ...KEEP_ALIVE,
      sock: socket,
      algorithms,
      readyTimeout: 0,
      // Each method has its own.
      username: '',
      // This comes before the device's signature is checked, and again with each change of session keys.
      hostVerifier: (key: Buffer): boolean => {
        this.#hostKey ??= Buffer.from(key);
        return this.#hostKey.equals(key);
      },
      authHandler: (offered, _isPartial, next): void => {
        this.#offered = offered ?? this.#offered;
        this.#methods.then((methods) => this.#tryNext(methods, next));
      },
    });
  }

  logIn(methods: readonly AnyAuthMethod[]): Promise<void> {
    return this.#step((resolve) => {
      this.#client.once('ready', resolve);
      this.#giveMethods([...methods]);
    });
  }

  /** RFC 6242 §3 */
  openChannel(): Promise<Duplex> {
    return this.#step((resolve, reject) => {
      const refuse = (): void =>
        reject(new SshFailure('It refused the SSH subsystem "netconf". Is NETCONF on, at this port?'));
      try {
        this.#client.subsys('netconf', (error, channel) => {
          if (error) return refuse();
          // Unread, this would stop the channel's window from opening again.
          channel.stderr.resume();
          resolve(channel);
        });
      } catch {
        this.end('It closed the connection.');
      }
    });
  }

  end(reason: string): void {
    this.#onEnd(new SshFailure(reason));
    this.#client.end();
    this.#socket.destroy();
  }

  #tryNext(untried: AnyAuthMethod[], next: (method: AnyAuthMethod) => void): void {
    if (this.#socket.destroyed) return;
    const index = untried.findIndex(({ type }) => this.#offered?.includes(type) ?? true);
    const [method] = index === -1 ? [] : untried.splice(index, 1);
    if (method !== undefined) next(method);
    else this.end(`It refused the user name or the credentials. It takes ${quote(this.#offered?.join(', ') ?? '')}.`);
  }

  #step<Result>(start: (resolve: (result: Result) => void, reject: (error: Error) => void) => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.ended.then(reject);
      start(resolve, reject);
    });
  }
}

const REASONS_BY_CODE: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'It refused the connection.',
  ECONNRESET: 'It closed the connection.',
  EPIPE: 'It closed the connection.',
  ENOTFOUND: 'Its host name is not known.',
  EHOSTUNREACH: 'There is no route to it.',
  ENETUNREACH: 'There is no route to it.',
};

function reasonOf({ message, code }: NodeJS.ErrnoException): string {
  const lacking = /no matching (?:[CS]->[CS] )?([\w ]+)/.exec(message)?.[1];
  if (lacking !== undefined) return `It has no ${lacking} that the gateway may use. ${LEGACY_HINT}`;
  if (message === 'Keepalive timeout') return 'It stopped answering keep-alives.';
  return REASONS_BY_CODE[code ?? ''] ?? `SSH failed with ${quote(message || String(code))}.`;
}
