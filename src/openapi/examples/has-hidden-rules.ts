import { lineageOf, type Topic } from '../outline.js';

/**
 * The gateway's own nodes of which it asks more than their modules can say: that `admin` stays, that a key set has keys,
 * that a target is a path, and the like. No example is made up for these. A "*" stands for all that follows.
 */
const NODES = [
  'yangway:users',
  'yangway:authentication*',
  'yangway:last-change',
  'yangway:rollback',
  'yangway:publish',
  'yangway:update-state',
  'ietf-subscribed-notifications:filters/stream-filter/stream-jsonpath-filter',
  'ietf-subscribed-notifications:establish-subscription',
  'ietf-subscribed-notifications:modify-subscription',
];

export function hasHiddenRules(node: Topic): boolean {
  const lineage = lineageOf(node);
  const path = `${lineage[0]?.module.name}:${lineage.map(({ name }) => name).join('/')}`;
  return NODES.some((each) => (each.endsWith('*') ? path.startsWith(each.slice(0, -1)) : path === each));
}
