import { type BareNode, childrenOf } from './bare-tree.js';

/** A node as in RFC 7951 and 7952, as far as that goes without its module: every value is its text. */
export function bareJson(node: BareNode): { data: unknown; annotations?: unknown } {
  const annotations = node.extras?.annotations && Object.fromEntries(node.extras.annotations);
  if (node.value !== null) return { data: node.value, annotations };
  const children = childrenOf(node);
  if (children[0]?.name === '') {
    const entries = children.map(bareJson);
    const ofEntries = entries.map((entry) => entry.annotations ?? null);
    return { data: entries.map(({ data }) => data), annotations: ofEntries.some(Boolean) ? ofEntries : undefined };
  }
  const members = children.flatMap((child) => {
    const member = bareJson(child);
    return [
      [child.name, member.data],
      [`@${child.name}`, member.annotations],
    ];
  });
  return { data: Object.fromEntries([['@', annotations], ...members]) };
}
