import { isDeepStrictEqual } from 'node:util';
import { findNode } from '../../../data/find-node.js';
import type { BranchNode } from '../../../data/node.js';
import { quote, RestconfError } from '../../../errors.js';
import type { InstancePath } from '../../../yang/instance-path.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import type { Reading, Scope } from '../../device/device-session.js';
import { type Plan, reorderedLists } from './positions.js';

/**
 * Throws unless the entries that a plan has placed are in their places. netconfd, for one, answers "ok" to a move and
 * makes none, and puts a new entry last when it commits.
 */
export async function checkOrder(device: string, plan: Plan, read: (scope: Scope) => Promise<Reading>): Promise<void> {
  const lists = reorderedLists(plan);
  if (lists.length === 0) return;
  const { root } = await read(lists);
  const ignored = lists.find((list) => !isDeepStrictEqual(keysIn(root, list), keysIn(plan.after, list)));
  if (ignored === undefined) return;
  const message = `The device ${quote(device)} does not put the entries in the order asked for, so the edit was undone.`;
  throw new RestconfError('operation-not-supported', message, { path: formatInstanceIdentifier(ignored) });
}

function keysIn(root: BranchNode, list: InstancePath): string[] {
  const node = findNode(root, list);
  return node?.kind === 'list' ? Array.from(node.entries, ({ key }) => key) : [];
}
