import type { Change } from '../../../data/edit.js';
import { findNode } from '../../../data/find-node.js';
import type { ListNode } from '../../../data/node.js';
import type { Position } from '../../../data/ordered-map/ordered-map.js';
import type { Transition } from '../../../mount/datastore-adapter.js';
import type { InstancePath } from '../../../yang/instance-path.js';

/** A diff, and the tree that it leads to. */
export type Plan = Pick<Transition, 'changes' | 'after'>;

/** One list, with the changes that put an entry in a place, by its key. */
interface Placings {
  readonly path: InstancePath;
  readonly byKey: Map<string | undefined, Change>;
}

/**
 * The positions of a diff, each restated as `first`, `last`, or `before` an entry that stays where it is. A diff puts an entry
 * after the one that it has just placed, but netconfd, for one, knows only the entries from before the request.
 */
export function anchorPositions(plan: Plan): Map<Change, Position> {
  const positions = new Map<Change, Position>();
  for (const [list, { byKey }] of placingsOf(plan)) {
    let position: Position = { where: 'last' };
    const keys = Array.from(list.entries, ({ key }) => key);
    for (const key of keys.toReversed()) {
      const change = byKey.get(key);
      if (change === undefined) position = { where: 'before', point: key };
      else positions.set(change, position);
    }
    // More devices take `first` than `before`.
    const first = byKey.get(keys[0]);
    if (first !== undefined && keys.length > 1 && !byKey.has(keys[1])) positions.set(first, { where: 'first' });
  }
  return positions;
}

/** The lists in which a plan moves an entry, or adds one anywhere but at the end. */
export function reorderedLists(plan: Plan): InstancePath[] {
  const positions = anchorPositions(plan);
  const isAppended = (change: Change): boolean =>
    change.operation === 'create' && positions.get(change)?.where === 'last';
  return [...placingsOf(plan).values()].flatMap(({ path, byKey }) =>
    [...byKey.values()].every(isAppended) ? [] : [path],
  );
}

function placingsOf({ changes, after }: Plan): Map<ListNode, Placings> {
  const lists = new Map<ListNode, Placings>();
  for (const change of changes) {
    const step = change.path.at(-1);
    if (step === undefined || change.operation === 'delete' || change.position === undefined) continue;
    const path = change.path.with(-1, { schema: step.schema });
    const list = findNode(after, path);
    if (list?.kind !== 'list') continue;
    const placings = lists.get(list) ?? { path, byKey: new Map() };
    placings.byKey.set(step.key, change);
    lists.set(list, placings);
  }
  return lists;
}
