import { diff } from './diff.js';
import type { Change } from './edit.js';
import { type BranchNode, branchNode, isPlainContainer } from './node.js';

export interface NarrowOptions {
  /** A change stays whole if splitting it would make the result longer than this. */
  readonly limit?: number;
}

const USUAL_LIMIT = 1000;

/**
 * Restates a diff as people would. A container without presence comes with its first child and goes with its last, so
 * a diff names the container where the user created or deleted the child.
 */
export function narrowChanges(changes: readonly Change[], options: NarrowOptions = {}): Change[] {
  const { limit = USUAL_LIMIT } = options;
  if (changes.length > limit) return [...changes];
  const narrowed: Change[] = [];
  let length = changes.length;

  function partsOf(change: Change): Change[] {
    if (change.operation !== 'create' && change.operation !== 'delete') return [];
    const { path, operation } = change;
    const node = operation === 'create' ? change.node : change.previous;
    if (node.kind !== 'branch' || node.annotations !== undefined) return [];
    if (length + countChildren(node) - 1 > limit) return [];
    if (!isPlainContainer(node.schema)) return [];
    const bare = branchNode(node.schema, []);
    return operation === 'create' ? diff(bare, node, path) : diff(node, bare, path);
  }

  function add(change: Change): void {
    const parts = partsOf(change);
    if (parts.length === 0) narrowed.push(change);
    else length += parts.length - 1;
    for (const part of parts) add(part);
  }

  for (const change of changes) add(change);
  return narrowed;
}

function countChildren(branch: BranchNode): number {
  return branch.children.reduce((count, child) => count + (child.kind === 'list' ? child.entries.size : 1), 0);
}
