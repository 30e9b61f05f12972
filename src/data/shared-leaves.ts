import type { ValueSchema } from '../yang/schema.js';
import type { LeafNode } from './node.js';

/**
 * The entries of a list often agree in a leaf, such as a type or a flag, and one node can then stand in all of them. It
 * remembers the last leaf of each schema node, which bounds it.
 */
export class SharedLeaves {
  readonly #last = new Map<ValueSchema, LeafNode>();

  /** The leaf, or an earlier one that is the same in every way. */
  share(leaf: LeafNode): LeafNode {
    if (leaf.annotations !== undefined || leaf.readings !== undefined || leaf.schema.kind !== 'leaf') return leaf;
    const last = this.#last.get(leaf.schema);
    if (last?.text === leaf.text && last.type === leaf.type && last.stamp === leaf.stamp) return last;
    this.#last.set(leaf.schema, leaf);
    return leaf;
  }
}
