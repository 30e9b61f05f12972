import { quote } from '../errors.js';
import { suggest } from '../text/suggest.js';
import type { Work } from '../work.js';
import type { Schema } from '../yang/schema.js';
import { findingModuleStarts } from './module-starts.js';
import { hasUrl, isTerminal, type Topic, topicsIn } from './outline.js';
import { type Narrowing, narrowingError } from './read-narrowing.js';

export interface Size {
  readonly paths: number;
  readonly nodes: number;
}

/** What a document may make of the modules. Generators and viewers are slow on more. */
export const USUAL_BOUND: Size = { paths: 2000, nodes: 20_000 };

/** Which nodes a document describes. */
export interface Plan {
  readonly narrowing: Narrowing;
  /** All the modules that can be chosen. */
  readonly available: readonly string[];
  /** The levels that are described, and whether there are no more. */
  readonly depth: number;
  readonly isWhole: boolean;
  /** In the order of the tree. A leaf is among them only if it has a path. */
  readonly topics: ReadonlySet<Topic>;
}

/** Takes one level after the other. Without a depth it stops at the bound, and with one it is refused there. */
export function* planningDocument(schema: Schema, narrowing: Narrowing, bound = USUAL_BOUND): Work<Plan> {
  const { modules, depth: wanted, leaves } = narrowing;
  const starts = yield* findingModuleStarts(schema);
  const available = [...new Set(starts.map(({ module }) => module))].sort();
  for (const module of modules) requireAvailable(module, available, schema);
  const tops = new Set(
    modules.length === 0
      ? topicsIn(schema.root)
      : starts.filter(({ module }) => modules.includes(module)).map(({ topic }) => topic),
  );

  const chosen = new Set<Topic>();
  const size = { paths: 0, nodes: 0 };
  let level = [...tops];
  let depth = 0;
  while (level.length > 0 && depth < (wanted ?? Infinity)) {
    const next: Topic[] = [];
    for (const topic of level) {
      const children = topicsIn(topic);
      size.paths += countPaths(topic);
      size.nodes += children.length + Number(depth === 0);
      for (const child of children) {
        if (tops.has(child)) continue;
        if (!isTerminal(child)) next.push(child);
        else if (leaves) size.paths += countPaths(child);
      }
      yield;
    }
    if (size.paths > bound.paths || size.nodes > bound.nodes) {
      if (wanted === undefined) break;
      throw tooLarge(depth, bound);
    }
    for (const topic of level) chosen.add(topic);
    level = next;
    depth += 1;
  }

  const topics = new Set<Topic>();
  if (depth > 0) for (const top of tops) yield* ordering(top, chosen, leaves, topics);
  return { narrowing, available, depth, isWhole: level.length === 0, topics };
}

function* ordering(topic: Topic, chosen: ReadonlySet<Topic>, leaves: boolean, ordered: Set<Topic>): Work {
  if (ordered.has(topic)) return;
  ordered.add(topic);
  yield;
  for (const child of topicsIn(topic)) {
    const hasLeafPath = leaves && isTerminal(child) && hasUrl(child);
    if (chosen.has(child) || hasLeafPath) yield* ordering(child, chosen, leaves, ordered);
  }
}

/** A list has one as a whole, and one for an entry. */
function countPaths(topic: Topic): number {
  if (!hasUrl(topic)) return 0;
  return topic.kind === 'leaf-list' || (topic.kind === 'list' && topic.keys.length > 0) ? 2 : 1;
}

function requireAvailable(module: string, available: readonly string[], { modules }: Schema): void {
  if (available.includes(module)) return;
  throw narrowingError(
    modules.has(module)
      ? `The module ${quote(module)} has no data, operations or notifications here.`
      : `There is no module ${quote(module)}.${suggest(module, available)}`,
  );
}

function tooLarge(fitting: number, { paths, nodes }: Size): Error {
  const other = fitting === 0 ? '' : `, or a depth of at most ${fitting}`;
  return narrowingError(
    `This document would have more than ${paths} paths or ${nodes} nodes. Ask for fewer modules${other}.`,
  );
}
