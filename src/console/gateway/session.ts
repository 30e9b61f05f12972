import type { FetchRequest } from '../../client/client.js';
import { textOf } from '../../client/json.js';
import { createTransport } from '../../client/transport.js';

export interface SessionState {
  /** Undefined until somebody has logged in. It stays when the login ends, so that their work stays on the screen. */
  readonly user: string | undefined;
  readonly status: 'unknown' | 'open' | 'closed';
}

/** The login behind the browser's cookie, which a script can neither read nor renew. */
class Session extends EventTarget {
  state: SessionState = { user: undefined, status: 'unknown' };
  /** After a lost connection the gateway may be a new process, which knows none of the old cookies. */
  #isInDoubt = false;
  /** The cookie is the same for every tab, so each tells the others when it has changed it. */
  readonly #tabs = new BroadcastChannel('yangway-login');

  constructor() {
    super();
    this.#tabs.onmessage = ({ data }) => (data === 'out' ? location.reload() : this.check().catch(() => this.doubt()));
  }

  async check(): Promise<void> {
    const { json } = await createTransport({ url: location.origin }).exchange({ method: 'GET', target: '/login' });
    this.#isInDoubt = false;
    this.#become(textOf(json, 'user'));
  }

  async logIn(user: string, password: string): Promise<void> {
    // The client's own `fetch` would keep the cookie from being stored.
    const transport = createTransport({ url: location.origin, user, password, fetch: (...call) => fetch(...call) });
    const { json } = await transport.exchange({ method: 'POST', target: '/login' });
    this.#isInDoubt = false;
    this.#become(textOf(json, 'user'));
    this.#tabs.postMessage('in');
  }

  async logOut(): Promise<void> {
    await createTransport({ url: location.origin }).exchange({ method: 'POST', target: '/logout' });
    this.#tabs.postMessage('out');
    location.reload();
  }

  doubt(): void {
    this.#isInDoubt = true;
  }

  /** A request that finds the login ended waits for the next one. So a stream resumes, and a form keeps its text. */
  readonly fetch = async (url: string, request: FetchRequest): Promise<Response> => {
    const { user } = this.state;
    for (;;) {
      if (this.#isInDoubt) await this.check();
      while (this.state.status !== 'open') await this.#nextChange(request.signal);
      if (this.state.user !== user) throw new Error('Another user has logged in');
      const response = await fetch(url, request).catch((error) => {
        if (!request.signal?.aborted) this.doubt();
        throw error;
      });
      if (response.status !== 401) return response;
      this.#become(undefined);
    }
  };

  #nextChange(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
      this.addEventListener('change', () => resolve(), { once: true, ...(signal && { signal }) });
    });
  }

  #become(user: string | undefined): void {
    this.state = user === undefined ? { ...this.state, status: 'closed' } : { user, status: 'open' };
    this.dispatchEvent(new Event('change'));
  }
}

export const session = new Session();
