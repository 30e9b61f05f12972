import { areRivals } from '../../data/choices.js';
import type { Edit } from '../../data/edit.js';
import type { Filter } from '../../data/filters/filter.js';
import type { Interest } from '../../data/filters/interest.js';
import { instanceSchemaOf, isPlainContainer } from '../../data/node.js';
import { qualifiedName } from '../../yang/find-child.js';
import { type InstancePath, isWithin, joinKeys } from '../../yang/instance-path.js';
import type { InstanceSchema } from '../../yang/schema.js';
import type { Scope } from './device-session.js';

/** Past this many paths, keys are dropped, and then the paths are cut short. */
const MOST_PATHS = 256;

export function scopeOfFilter(filter: Filter | undefined): Scope {
  return filter === undefined ? [[]] : scopeOf(filter.interests.flatMap(pathsOfInterest));
}

/** What must be known to apply edits: their targets, whether their parents exist, and what they would displace. */
export function pathsOfEdits(edits: readonly Edit[]): InstancePath[] {
  return edits.flatMap(targetsOf).flatMap((path) => [withItsOrder(path), ...rivalsOf(path), ...proofOfParent(path)]);
}

/** The fewest paths that hold them all, in an order that depends on them alone. */
export function scopeOf(paths: readonly InstancePath[]): Scope {
  let distinct = distinctOf(paths);
  if (distinct.length > MOST_PATHS)
    distinct = distinctOf(distinct.map((path) => path.map(({ schema }) => ({ schema }))));
  for (let depth = Math.max(...distinct.map(({ length }) => length)) - 1; distinct.length > MOST_PATHS; depth -= 1) {
    distinct = distinctOf(distinct.map((path) => path.slice(0, depth)));
  }
  return distinct.filter((path) => !distinct.some((other) => other !== path && isWithin(path, other)));
}

export function nameOfScope(scope: Scope): string {
  return JSON.stringify(scope.map(nameOfPath));
}

function distinctOf(paths: readonly InstancePath[]): InstancePath[] {
  const named = new Map(paths.map((path) => [nameOfPath(path), path]));
  return [...named].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, path]) => path);
}

function nameOfPath(path: InstancePath): string {
  return JSON.stringify(path.map(({ schema, key }) => [qualifiedName(schema), key]));
}

function pathsOfInterest({ lineage, matches }: Interest): InstancePath[] {
  if (lineage.some(({ kind }) => kind === 'notification')) return [];
  return [lineage.map((schema) => ({ schema, key: keyIn(schema, matches) }))];
}

/** The entry that a filter names, if it gives one value for each key. */
function keyIn(schema: InstanceSchema, matches: Interest['matches']): string | undefined {
  if (schema.kind !== 'list' || schema.keys.length === 0) return undefined;
  const values = schema.keys.flatMap((key) => {
    const [value, other] = new Set(matches.find(({ leaf }) => leaf === key)?.values);
    return other === undefined ? (value ?? []) : [];
  });
  return values.length === schema.keys.length ? joinKeys(values) : undefined;
}

/** A merge into the whole datastore touches only what its body names. */
function targetsOf(edit: Edit): InstancePath[] {
  const isMerge = edit.operation === 'merge' || edit.operation === 'update';
  if (edit.path.length > 0 || !isMerge || edit.node.kind !== 'branch') return [edit.path];
  return edit.node.children.map((child) => [{ schema: instanceSchemaOf(child) }]);
}

/** An entry's place is given by its neighbours. */
function withItsOrder(path: InstancePath): InstancePath {
  const schema = path.at(-1)?.schema;
  return schema !== undefined && 'orderedByUser' in schema && schema.orderedByUser ? path.with(-1, { schema }) : path;
}

function rivalsOf(path: InstancePath): InstancePath[] {
  return path.flatMap(({ schema }, depth) =>
    schema.dataParent.dataChildren
      .filter((sibling) => sibling.config && areRivals(sibling, schema))
      .map((rival) => [...path.slice(0, depth), { schema: rival }]),
  );
}

/** An entry shows by its key. A container with presence has nothing that must be in it, so it is read whole. */
function proofOfParent(path: InstancePath): InstancePath[] {
  const parent = path.slice(0, path.slice(0, -1).findLastIndex(({ schema }) => !isPlainContainer(schema)) + 1);
  const schema = parent.at(-1)?.schema;
  if (schema === undefined) return [];
  const [key] = schema.kind === 'list' ? schema.keys : [];
  return [key === undefined ? parent : [...parent, { schema: key }]];
}
