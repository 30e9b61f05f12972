import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileError } from '../../text/file-error.js';
import type { SourceText } from '../../text/source-text.js';
import { WeakCache } from '../../weak-cache.js';
import { loadSchema, type SchemaSources } from '../../yang/load-schema.js';
import type { FeatureChoices } from '../../yang/modules/features.js';
import { isFolder } from '../../yang/modules/module-files.js';
import type { Schema } from '../../yang/schema.js';
import { loadDeviceSchema } from '../load-gateway-schema.js';

type DeviceModules = Omit<SchemaSources, 'builtIn'>;

const schemas = new WeakCache<Schema>();
let ownFeatures: FeatureChoices | undefined;

/** A device's modules with those of every mount. The same modules and features give the same object while it is in use. */
export function compileDeviceSchema(modules: DeviceModules): Schema {
  return schemas.obtain(keyOf(modules), () => {
    ownFeatures ??= featuresOf(loadDeviceSchema({}));
    const features = new Map([...(modules.features ?? []), ...ownFeatures]);
    return loadSchema({ ...modules, features, builtIn: [...ownFeatures.keys()], isForeign: true });
  });
}

function featuresOf({ allModules }: Schema): FeatureChoices {
  return new Map(allModules.filter(({ implemented }) => implemented).map(({ name, features }) => [name, features]));
}

function keyOf({ paths = [], searchPaths = [], sources, imports, features, withoutRpcs }: DeviceModules): string {
  const hashesOf = (texts: readonly SourceText[] = []): string[] => texts.map(({ text }) => hashOf(text)).sort();
  const folders = new Set([...paths.map((path) => (isFolder(path) ? path : dirname(path))), ...searchPaths]);
  return hashOf(
    JSON.stringify([
      hashesOf(sources),
      hashesOf(imports),
      [...(features ?? [])].map(([module, names]) => [module, names.toSorted()].join()).sort(),
      withoutRpcs?.toSorted() ?? [],
      paths.map((path) => stampOf(resolve(path))),
      [...folders].map((folder) => stampsIn(resolve(folder))),
    ]),
  );
}

function stampsIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.yang$/i.test(name));
    return names.sort().map((name) => stampOf(join(folder, name)));
  } catch (error) {
    throw fileError(folder, error);
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return JSON.stringify(stats?.isFile() ? [path, stats.size, stats.ctimeMs] : [path]);
}

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
