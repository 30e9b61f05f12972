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
  readonly parent: InstancePath;
  readonly byKey: Map<string | undefined, Change>;
}

/**
 * The positions of a diff, each restated as `last`, or as `before` an entry that stays where it is. A diff puts an entry
 * after the one that it has just placed, but netconfd, for one, knows only the entries from before the request.
 */
export function anchorPositions(plan: Plan): Map<Change, Position> {
  const positions = new Map<Change, Position>();
  for (const [list, { byKey }] of placingsOf(plan)) {
    let position: Position = { where: 'last' };
    for (const { key } of [...list.entries].reverse()) {
      const change = byKey.get(key);
      if (change === undefined) position = { where: 'before', point: key };
      else positions.set(change, position);
    }
  }
  return positions;
}

/** The same outcome with no position but `last`: all that follows a placed entry is moved too. Undefined if it is so already. */
export function withoutPoints(plan: Plan): Plan | undefined {
  const appends = new Set<Change>();
  for (const [{ schema, entries }, { parent, byKey }] of placingsOf(plan)) {
    const keys = Array.from(entries, ({ key }) => key);
    for (const key of keys.slice(keys.findIndex((first) => byKey.has(first)))) {
      appends.add(
        byKey.get(key) ?? { operation: 'move', path: [...parent, { schema, key }], position: { where: 'last' } },
      );
    }
  }
  const changes = [...new Set([...appends, ...plan.changes])];
  return changes.length === plan.changes.length ? undefined : { changes, after: plan.after };
}

function placingsOf({ changes, after }: Plan): Map<ListNode, Placings> {
  const lists = new Map<ListNode, Placings>();
  for (const change of changes) {
    const step = change.path.at(-1);
    if (step === undefined || change.operation === 'delete' || change.position === undefined) continue;
    const parent = change.path.slice(0, -1);
    const list = findNode(after, [...parent, { schema: step.schema }]);
    if (list?.kind !== 'list') continue;
    const placings = lists.get(list) ?? { parent, byKey: new Map() };
    placings.byKey.set(step.key, change);
    lists.set(list, placings);
  }
  return lists;
}
