import { Roster } from '../../roster.js';

/**
 * The open requests that no login answers for. Refusing new ones when it is full would let a stranger shut everyone out,
 * so the oldest is dropped, and an honest request is seldom here for long.
 */
export class WaitingRoom {
  readonly #mostRequests: number;
  readonly #evictions = new Roster<() => void>();

  constructor(mostRequests: number) {
    this.#mostRequests = mostRequests;
  }

  /** The result gives the place up. */
  enter(drop: () => void): () => void {
    const leave = this.#evictions.add(() => {
      leave();
      drop();
    });
    if (this.#evictions.size > this.#mostRequests) this.#evictions.oldest?.();
    return leave;
  }
}
