import type { Change } from '../../../data/edit.js';
import { findNode } from '../../../data/find-node.js';
import type { BranchNode, ListNode } from '../../../data/node.js';
import type { Position } from '../../../data/ordered-map/ordered-map.js';

/**
 * The positions of a diff, each restated as `last`, or as `before` an entry that stays where it is. A diff puts an entry
 * after the one that it has just placed, but netconfd, for one, knows only the entries from before the request.
 */
export function anchorPositions(changes: readonly Change[], after: BranchNode): Map<Change, Position> {
  const placedByList = new Map<ListNode, Map<string | undefined, Change>>();
  for (const change of changes) {
    const step = change.path.at(-1);
    if (step === undefined || change.operation === 'delete' || change.position === undefined) continue;
    const list = findNode(after, change.path.with(-1, { schema: step.schema }));
    if (list?.kind === 'list') placedByList.set(list, (placedByList.get(list) ?? new Map()).set(step.key, change));
  }
  const positions = new Map<Change, Position>();
  for (const [list, placed] of placedByList) {
    let position: Position = { where: 'last' };
    for (const { key } of [...list.entries].reverse()) {
      const change = placed.get(key);
      if (change === undefined) position = { where: 'before', point: key };
      else positions.set(change, position);
    }
  }
  return positions;
}
