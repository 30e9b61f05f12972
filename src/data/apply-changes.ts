import { atOnce, mapping, type Work } from '../work.js';
import type { Edit } from './edit.js';
import { findNode } from './find-node.js';
import {
  anydataNode,
  type BranchNode,
  branchNode,
  type DataNode,
  type EntryNode,
  leafNode,
  listNodeOfMap,
  type Stamp,
} from './node.js';
import { putNode } from './put-node.js';
import { SharedLeaves } from './shared-leaves.js';

/**
 * Applies a diff that was made against `root`, and stamps what it touches. Whatever an edit wrote without changing it
 * is thus the old node again, with its old stamp. A commit and its replay from the log both end here.
 */
export function applyChanges(root: BranchNode, changes: readonly Edit[], stamp: Stamp): BranchNode {
  return atOnce(applyingChanges(root, changes, stamp));
}

export function* applyingChanges(root: BranchNode, changes: readonly Edit[], stamp: Stamp): Work<BranchNode> {
  const leaves = new SharedLeaves();
  let result = root;
  for (const change of changes) {
    const moved = change.operation === 'move' ? findNode(result, change.path) : undefined;
    const node = 'node' in change ? yield* stamping(change.node, stamp, leaves) : moved;
    result = putNode(result, change.path, node, {
      position: 'position' in change ? change.position : undefined,
      stamp,
    });
    yield;
  }
  return result;
}

function stamping<Node extends DataNode>(node: Node, stamp: Stamp, leaves: SharedLeaves): Work<Node>;
function* stamping(node: DataNode, stamp: Stamp, leaves: SharedLeaves): Work<DataNode> {
  switch (node.kind) {
    case 'leaf':
      return leaves.share(leafNode(node.schema, node, node.annotations, stamp));
    case 'anydata':
      return anydataNode(node.schema, node.content, node.annotations, stamp);
    case 'list': {
      const entries = yield* node.entries.mapping((entry) => stamping<EntryNode>(entry, stamp, leaves));
      return listNodeOfMap(node.schema, entries, stamp);
    }
    case 'branch': {
      const children = yield* mapping(node.children, (child) => stamping(child, stamp, leaves));
      return branchNode(node.schema, children, node.annotations, stamp);
    }
  }
}
