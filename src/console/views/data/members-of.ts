import type { NodeOutline } from '../../../outline/node-outline.js';

export interface Member {
  readonly node: NodeOutline;
  /** The way to it. */
  readonly names: readonly string[];
}

/** A node's children, each container followed by its own as far as the outline goes. */
export function membersOf({ children = [] }: NodeOutline, above: readonly string[] = []): Member[] {
  return children.flatMap((node) => {
    if (node.kind === 'notification') return [];
    const names = [...above, node.name];
    return [{ node, names }, ...(node.kind === 'container' ? membersOf(node, names) : [])];
  });
}
