import type { Budget } from '../../xpath/budget.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { BranchNode } from '../node.js';
import type { Interest } from './interest.js';

export interface EventFilter {
  /** Whether an event passes, given the tree that holds it (RFC 8639 §2.2). */
  matches(root: BranchNode, budget?: Budget): boolean;
}

/** An XPath or subtree filter. It sees what a tree stores, and no defaults. */
export interface Filter extends EventFilter {
  /**
   * The selected subtrees, with their ancestors and those ancestors' keys (RFC 8641 §3.6). The selected nodes are shared
   * with `root`, so a diff of two selections does not open those that are unchanged.
   */
  select(root: BranchNode, budget?: Budget): BranchNode;

  /** All that the selection depends on. With none, it is always empty. */
  readonly interests: readonly Interest[];

  /** False only if no change at or below the path can alter the selection. */
  canBeAffectedBy(path: InstancePath): boolean;
}
