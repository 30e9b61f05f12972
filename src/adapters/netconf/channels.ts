import { unreachableError } from '../device/device-errors.js';
import type { LinkContext } from '../device/device-session.js';
import type { CallHome } from './call-home.js';
import type { NetconfSettings } from './netconf-settings.js';
import { RpcClient } from './rpc/rpc-client.js';
import { openSsh } from './ssh/open-ssh.js';
import { type SshConnection, SshFailure } from './ssh/ssh-connection.js';

/** How long a device has to answer close-session. */
const FAREWELL_MS = 500;

/** The NETCONF sessions with one device, which all end together. */
export class Channels {
  /** Resolves to the reason when they have ended. */
  readonly ended: Promise<unknown>;
  readonly #settings: NetconfSettings;
  readonly #context: LinkContext;
  readonly #callHome: CallHome | undefined;
  readonly #ending = new AbortController();
  readonly #clients = new Set<RpcClient>();
  #connection: SshConnection | undefined;

  constructor(settings: NetconfSettings, context: LinkContext, callHome: CallHome | undefined) {
    this.#settings = settings;
    this.#context = context;
    this.#callHome = callHome;
    const { signal } = this.#ending;
    this.ended = new Promise((resolve) => signal.addEventListener('abort', () => resolve(signal.reason)));
  }

  /** One more session: on the first connection, or on another if the device allows one channel on each. */
  async open(): Promise<RpcClient> {
    const first = this.#connection;
    try {
      if (first === undefined) return await this.#openOnNewConnection();
      return await this.#openOn(first).catch((error: unknown) => {
        if (this.#settings.callsHome) throw error;
        return this.#openOnNewConnection();
      });
    } catch (error) {
      this.throwIfEnded();
      throw error instanceof SshFailure ? unreachableError(this.#context.name, error.message) : error;
    }
  }

  throwIfEnded(): void {
    this.#ending.signal.throwIfAborted();
  }

  /** Ends a session that has turned out to be of no use, and leaves the others. */
  drop(client: RpcClient): void {
    this.#clients.delete(client);
    client.end(unreachableError(this.#context.name, 'The gateway closed the session.'));
  }

  end(error: unknown): void {
    for (const client of this.#clients) client.end(error);
    this.#ending.abort(error);
  }

  /** RFC 6241 §7.8 */
  async close(): Promise<void> {
    const end = (): void => this.end(unreachableError(this.#context.name, 'The gateway closed the session.'));
    const cancel = this.#context.clock.after(FAREWELL_MS, end);
    await Promise.allSettled([...this.#clients].map((client) => client.exchange('<close-session/>')));
    cancel();
    end();
  }

  async #openOnNewConnection(): Promise<RpcClient> {
    const connection = await openSsh(this.#settings, this.#context, this.#callHome, this.#ending.signal);
    this.#connection ??= connection;
    return this.#openOn(connection).catch((error: unknown) => {
      connection.end('The gateway closed the connection.');
      throw error;
    });
  }

  async #openOn(connection: SshConnection): Promise<RpcClient> {
    const { name, clock, timeoutMs } = this.#context;
    const cancel = clock.after(timeoutMs, () => connection.end(`It opened no SSH channel within ${timeoutMs} ms.`));
    const client = await RpcClient.open(await connection.openChannel().finally(cancel), this.#context);
    this.#clients.add(client);
    connection.ended.then(({ message }) => client.end(unreachableError(name, message)));
    client.ended.then((error) => this.#clients.has(client) && this.end(error));
    return client;
  }
}
