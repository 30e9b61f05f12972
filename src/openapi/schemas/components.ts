import { type Part, referenceTo } from '../document-parts.js';
import type { Names } from '../names.js';

/** The named schemas of one document. Each is made only when its turn comes to be written, and is not kept. */
export class Components {
  readonly #names: Names;
  readonly #makers = new Map<string, () => Part>();
  readonly #nameByKey = new Map<string, string>();

  constructor(names: Names) {
    this.#names = names;
  }

  /** For a name that has been claimed. */
  refer(name: string, make: () => Part): Part {
    if (!this.#makers.has(name)) this.#makers.set(name, make);
    return referenceTo('schemas', name);
  }

  /** One schema for all that give the same key, named after the words of the first. */
  share(key: string, words: string, make: () => Part): Part {
    const name = this.#nameByKey.get(key) ?? this.#names.claim(words, key);
    this.#nameByKey.set(key, name);
    return this.refer(name, make);
  }

  /** It goes on to those that are referred to on the way. */
  *entries(): Iterable<[string, Part]> {
    for (const [name, make] of this.#makers) yield [name, make()];
  }
}
