import { createHash } from 'node:crypto';
import { FIXED, FIXED_OPERATIONS } from './fixed-interface.js';
import { lineageOf, type Topic } from './outline.js';

/** Many generators make a file of each name. */
const LONGEST_NAME = 96;
const HASH_LENGTH = 8;
const VERB = /^(?:get|list|post|put|patch|delete|run)/;

/**
 * The names in one document. A schema has the name of its node, and an operation a verb before that. They differ in more
 * than case and punctuation, which generators change.
 */
export class Names {
  readonly #taken = new Set(
    [
      ...Object.keys(FIXED.components.schemas),
      ...FIXED_OPERATIONS.map(({ operationId }) => operationId.replace(VERB, '')),
    ].map((name) => name.toLowerCase()),
  );
  readonly #byTopic = new Map<Topic, string>();

  /** Such as `IetfInterfacesInterface`. */
  of(topic: Topic): string {
    let name = this.#byTopic.get(topic);
    if (name === undefined) {
      const lineage = lineageOf(topic);
      const module = (lineage[0] ?? topic).module.name;
      const steps = lineage.map((step) => step.name);
      const repeatsModule = `-${module}`.endsWith(`-${steps[0]}`);
      const identity = lineage.map((step) => `${step.module.name}:${step.name}`).join('/');
      name = this.claim([module, ...steps.slice(Number(repeatsModule))].join(' '), identity);
      this.#byTopic.set(topic, name);
    }
    return name;
  }

  /** A new name from some words. One that is too long or taken ends in a hash of `identity`. */
  claim(words: string, identity: string): string {
    const plain = pascalCase(words);
    let name = plain;
    for (let attempt = 0; name.length > LONGEST_NAME || this.#taken.has(name.toLowerCase()); attempt += 1) {
      const hash = createHash('sha256').update(`${attempt} ${identity}`).digest('hex');
      name = shortened(plain, LONGEST_NAME - HASH_LENGTH) + hash.slice(0, HASH_LENGTH);
    }
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

function pascalCase(words: string): string {
  const name = words
    .split(/[^A-Za-z0-9]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  return /^[A-Z]/.test(name) ? name : `N${name}`;
}

/** Keeps the start, which has the module, and more of the end, which has the node. */
function shortened(name: string, length: number): string {
  if (name.length <= length) return name;
  const start = name.slice(0, length / 3).replace(/(?<=.)[A-Z][^A-Z]*$/, '');
  return start + name.slice(start.length - length).replace(/^[^A-Z]+(?=[A-Z])/, '');
}
