import type { Describing } from '../describing.js';
import { type Part, referenceTo } from '../document-parts.js';
import { lineageOf, type Topic } from '../outline.js';

/** What all the operations on a node have in common. They are grouped by the module of its top-level ancestor. */
export function operationOf(node: Topic, verb: string, summary: string, { names }: Describing): Part {
  return {
    tags: [tagOf(node)],
    operationId: verb + names.of(node),
    summary,
    deprecated: lineageOf(node).some(({ status }) => status !== 'current') || undefined,
  };
}

export function tagOf(node: Topic): string {
  return (lineageOf(node)[0] ?? node).module.name;
}

/** Shared responses by their status, with an error for any other. */
export function responsesOf(names: Readonly<Record<string, string>>): Part {
  const all = Object.entries({ default: 'Error', ...names });
  return Object.fromEntries(all.map(([status, name]) => [status, referenceTo('responses', name)]));
}
