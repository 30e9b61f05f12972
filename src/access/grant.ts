import { Roster } from '../roster.js';

/** Something that a login rests on, such as a user's present password. Once revoked, it never holds again. */
export class Grant {
  readonly #listeners = new Roster<() => void>();
  #isRevoked = false;

  get isRevoked(): boolean {
    return this.#isRevoked;
  }

  /** Calls the listener at the revocation, if that is still to come. The result cancels that. */
  watch(listener: () => void): () => void {
    return this.#listeners.add(listener);
  }

  revoke(): void {
    if (this.#isRevoked) return;
    this.#isRevoked = true;
    for (const listener of this.#listeners.items()) listener();
  }
}
