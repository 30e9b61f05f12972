import { RestconfError } from '../../errors.js';
import { unreachableError } from '../device/device-errors.js';
import type { LinkContext } from '../device/device-session.js';
import { probe } from './probe.js';
import type { AgentClient } from './wire/agent-client.js';

const IDLE_MS = 10_000;

/** UDP has no connection to lose, so an agent counts as lost when all the sendings of a probe go unanswered. */
export class Liveness {
  readonly #client: AgentClient;
  readonly #context: LinkContext;
  readonly #onLost: (error: unknown) => void;
  #cancelTimer = (): void => {};
  #state: 'waiting' | 'probing' | 'stopped' = 'waiting';

  constructor(client: AgentClient, context: LinkContext, onLost: (error: unknown) => void) {
    this.#client = client;
    this.#context = context;
    this.#onLost = onLost;
    this.#wait(IDLE_MS);
  }

  /** Probes now. It is for when a request has failed. */
  check(): void {
    if (this.#state !== 'waiting') return;
    this.#state = 'probing';
    this.#cancelTimer();
    const { heardAt } = this.#client;
    probe(this.#client, this.#context.name).then(
      () => this.#wait(IDLE_MS),
      (error) => {
        if (this.#state === 'stopped') return;
        // An agent that answers other requests is only busy.
        if (this.#client.heardAt !== heardAt) return this.#wait(0);
        this.stop();
        if (!(error instanceof RestconfError && error.status === 504)) return this.#onLost(error);
        const reason = `It has fallen silent: no reply came within ${this.#context.timeoutMs} ms.`;
        this.#client.close(reason);
        this.#onLost(unreachableError(this.#context.name, reason));
      },
    );
  }

  stop(): void {
    this.#state = 'stopped';
    this.#cancelTimer();
  }

  #wait(delayMs: number): void {
    if (this.#state === 'stopped') return;
    this.#state = 'waiting';
    const { clock } = this.#context;
    this.#cancelTimer = clock.after(delayMs, () => {
      const idleMs = clock.now() - this.#client.heardAt;
      if (idleMs >= 0 && idleMs < IDLE_MS) this.#wait(IDLE_MS - idleMs);
      else this.check();
    });
  }
}
