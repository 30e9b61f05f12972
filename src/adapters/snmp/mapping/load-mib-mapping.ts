import { setImmediate } from 'node:timers/promises';
import { RestconfError } from '../../../errors.js';
import type { Schema } from '../../../yang/schema.js';
import type { LinkContext } from '../../device/device-session.js';
import { MibFiles, UnreadFiles } from '../mib/mib-files.js';
import { modulesInFile, stampOf } from '../mib/modules-in-file.js';
import { type Translation, translateMibs } from '../mib/translate-mibs.js';
import type { MibMapping } from '../mib-mapping.js';
import { createMapping } from './create-mapping.js';

interface Loaded {
  readonly stamps: ReadonlyMap<string, string>;
  /** A failure is kept too, since looking for a missing MIB reads every file, and each device tries again and again. */
  readonly translation: Translation | RestconfError;
  readonly mappings: WeakMap<Schema, MibMapping>;
}

const MOST_KEPT = 32;

/** The most recently used come last. */
const kept = new Map<string, Loaded>();

/** As `loadMibMapping`, but other work goes on during a search of all files, which takes seconds in a large collection. */
export async function loadMibMappingInTurns(
  mibs: readonly string[],
  mibFolders: readonly string[],
  compile: LinkContext['compile'],
  signal: AbortSignal,
): Promise<MibMapping> {
  try {
    return loadMibMapping(mibs, mibFolders, compile, false);
  } catch (error) {
    if (!(error instanceof UnreadFiles)) throw error;
    for (const path of error.paths) {
      modulesInFile(path);
      await setImmediate(undefined, { signal });
    }
    return loadMibMapping(mibs, mibFolders, compile);
  }
}

/** Throws a `RestconfError` that names a MIB that is missing or broken. Files are read again once they have changed. */
export function loadMibMapping(
  mibs: readonly string[],
  mibFolders: readonly string[],
  compile: LinkContext['compile'],
  mayBlock = true,
): MibMapping {
  const names = [...new Set(mibs)].sort();
  const key = JSON.stringify([names, mibFolders]);
  const known = kept.get(key);
  const isFresh = known !== undefined && [...known.stamps].every(([path, stamp]) => stampOf(path) === stamp);
  const loaded = isFresh ? known : load(names, new MibFiles(mibFolders, mayBlock));
  kept.delete(key);
  kept.set(key, loaded);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);

  const { translation, mappings } = loaded;
  if (translation instanceof RestconfError) throw translation;
  const schema = compileTranslation(translation, compile);
  const mapping = mappings.get(schema) ?? createMapping(translation, schema);
  mappings.set(schema, mapping);
  return mapping;
}

function load(names: readonly string[], files: MibFiles): Loaded {
  const common = { stamps: files.stamps, mappings: new WeakMap() };
  try {
    return { ...common, translation: translateMibs(names, files) };
  } catch (error) {
    if (error instanceof RestconfError) return { ...common, translation: error };
    throw error;
  }
}

function compileTranslation({ modules }: Translation, compile: LinkContext['compile']): Schema {
  try {
    return compile(modules);
  } catch (error) {
    if (!(error instanceof RestconfError) || error.details.location === undefined) throw error;
    const { file, line } = error.details.location;
    const message = `The YANG made from the MIBs does not compile (${file}, line ${line}). ${error.message}`;
    throw new RestconfError(error.tag, message, error.details);
  }
}
