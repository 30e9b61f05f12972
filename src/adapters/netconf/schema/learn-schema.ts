import { createHash } from 'node:crypto';
import { WeakCache } from '../../../weak-cache.js';
import type { FeatureChoices } from '../../../yang/modules/features.js';
import type { Schema } from '../../../yang/schema.js';
import type { LinkContext } from '../../device/device-session.js';
import type { NetconfClient } from '../netconf-client.js';
import { type Compilation, compileWhatWorks } from './compile-what-works.js';
import { deviceShelf } from './device-shelf.js';
import { type Gathering, gatherModules } from './gather-modules.js';
import { type ListedModule, listModules } from './list-modules.js';
import { labelOf, type ModuleText } from './module-text.js';
import { readFolder } from './read-folder.js';

export interface LearntSchema {
  readonly schema: Schema;
  readonly warnings: readonly string[];
}

/** What is known of the devices that list the same modules. */
interface Memory {
  /** The gateway's own modules. */
  readonly base: Schema;
  readonly texts: Map<string, ModuleText>;
  latest?: { readonly key: string; readonly compilation: Promise<Compilation> };
}

/** The gateway's own modules need its revisions of these, which they would not get if the device's were implemented. */
const TYPE_MODULES = ['ietf-inet-types', 'ietf-yang-types'];
const MOST_WARNINGS = 100;

const memories = new WeakCache<Memory>();
/** A schema keeps the memories that led to it alive. */
const keptFor = new WeakMap<Schema, Memory[]>();
const MOST_MEMORIES_OF_A_SCHEMA = 8;

/** The device's modules, from itself or from a folder. It rejects only for a fault of the session or of the whole folder. */
export async function learnSchema(
  client: NetconfClient,
  yangFolder: string | undefined,
  { compile }: Pick<LinkContext, 'compile'>,
): Promise<LearntSchema> {
  const list = await listModules(client);
  const listed = list.modules.map((module) => ({
    ...module,
    isImplemented: module.isImplemented && !TYPE_MODULES.includes(module.name),
  }));
  const setKey = hashOf([yangFolder ?? '', ...listed.map((module) => JSON.stringify(module)).sort()]);
  const memory = memories.obtain(setKey, () => ({ base: compile({}), texts: new Map() }));

  const folder = yangFolder === undefined ? undefined : await readFolder(yangFolder, list);
  const unlisted = folder?.unlisted.filter(({ name }) => !TYPE_MODULES.includes(name)) ?? [];
  const shelf = folder?.shelf ?? deviceShelf(client, memory.texts);
  const gathering = await gatherModules(listed, unlisted, shelf, (name) => memory.base.reserved?.has(name) === true);

  const key = hashOf([...gathering.texts.map(({ source }) => source.text), ...[...gathering.missing].flat()]);
  if (memory.latest?.key !== key) {
    const features = featuresOf(listed, unlisted, gathering);
    memory.latest = { key, compilation: compileWhatWorks(gathering, features, compile, memory.base) };
  }
  const { schema, leftOut } = await memory.latest.compilation;
  keptFor.set(schema, [...new Set([memory, ...(keptFor.get(schema) ?? [])])].slice(0, MOST_MEMORIES_OF_A_SCHEMA));

  const isServed = (name: string): boolean => schema.modules.has(name) && !isImplementedIn(listed, name);
  const warnings = [
    ...list.warnings,
    ...(gathering.implemented.size === 0 ? [NO_MODULES] : []),
    ...[...leftOut].flatMap(([name, reason]) => (isServed(name) ? [] : `The module "${name}" is left out. ${reason}`)),
    ...(folder?.warnings ?? []),
    ...otherRevisions(listed, schema, leftOut),
  ];
  return { schema, warnings: shorten([...new Set(warnings)]) };
}

const NO_MODULES = 'No module of the device could be had. Give it a folder of its modules.';

function isImplementedIn(listed: readonly ListedModule[], name: string): boolean {
  return listed.some((module) => module.isImplemented && module.name === name);
}

/** Those that the device names, and no others. It can name none for a module that only the folder has. */
function featuresOf(
  listed: readonly ListedModule[],
  unlisted: readonly ModuleText[],
  { texts }: Gathering,
): FeatureChoices {
  const features = new Map<string, readonly string[]>(texts.map(({ owner }) => [owner, []]));
  for (const { name, features: named } of listed) features.set(name, [...(features.get(name) ?? []), ...named]);
  for (const { name } of unlisted) features.delete(name);
  return features;
}

function otherRevisions(listed: readonly ListedModule[], schema: Schema, leftOut: Compilation['leftOut']): string[] {
  return listed.flatMap((module) => {
    const used = schema.modules.get(module.name);
    if (!module.isImplemented || used === undefined || schema.reserved?.has(used.name) || leftOut.has(used.name))
      return [];
    if (module.revision === undefined || module.revision === used.revision) return [];
    return `The device names ${labelOf(module)}, but ${labelOf(used)} is used.`;
  });
}

function shorten(warnings: readonly string[]): readonly string[] {
  if (warnings.length <= MOST_WARNINGS) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), `There are ${warnings.length - MOST_WARNINGS} more warnings.`];
}

function hashOf(parts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
