import type { NodeMatch, NodeMatches } from '../../../outline/node-outline.js';
import type { Work } from '../../../work.js';
import { memberName } from '../../../yang/find-child.js';
import type { RootSchema } from '../../../yang/schema.js';
import { childrenOf, kindOf } from './outlining.js';

const MOST_MATCHES = 50;

/** The data nodes whose name holds the text, shallowest first, and then those whose description does. */
export function* searching(root: RootSchema, text: string): Work<NodeMatches> {
  const wanted = text.toLowerCase();
  const byName: NodeMatch[] = [];
  const byDescription: NodeMatch[] = [];
  const queue = childrenOf(root).map((node) => ({ node, above: '' }));
  for (const { node, above } of queue) {
    if (byName.length > MOST_MATCHES) break;
    if (node.kind === 'notification') continue;
    const { description } = node;
    const name = memberName(node);
    const match = { path: `${above}/${name}`, kind: kindOf(node), description };
    if (name.toLowerCase().includes(wanted)) byName.push(match);
    else if (byDescription.length <= MOST_MATCHES && description?.toLowerCase().includes(wanted)) {
      byDescription.push(match);
    }
    for (const child of childrenOf(node)) queue.push({ node: child, above: match.path });
    yield;
  }
  const matches = [...byName, ...byDescription];
  return { matches: matches.slice(0, MOST_MATCHES), more: matches.length > MOST_MATCHES };
}
