import type { Work } from '../work.js';
import type { Schema } from '../yang/schema.js';
import { isOperation, type Topic, topicsIn } from './outline.js';

/** A place where the nodes of a module begin: at the top, or where it augments another. */
export interface ModuleStart {
  readonly module: string;
  /** For what a module adds to an operation or a notification, this is that as a whole. */
  readonly topic: Topic;
}

const startsBySchema = new WeakMap<Schema, readonly ModuleStart[]>();

/** In the order of the tree. */
export function* findingModuleStarts(schema: Schema): Work<readonly ModuleStart[]> {
  const known = startsBySchema.get(schema);
  if (known !== undefined) return known;
  const starts: ModuleStart[] = [];
  for (const topic of topicsIn(schema.root)) yield* visiting(topic, undefined, undefined, starts);
  startsBySchema.set(schema, starts);
  return starts;
}

function* visiting(topic: Topic, above: string | undefined, message: Topic | undefined, starts: ModuleStart[]): Work {
  const module = topic.module.name;
  if (module !== above) starts.push({ module, topic: message ?? topic });
  const within = message ?? (isOperation(topic) || topic.kind === 'notification' ? topic : undefined);
  const children = topicsIn(topic);
  if (children.length > 0) yield;
  for (const child of children) yield* visiting(child, module, within, starts);
}
