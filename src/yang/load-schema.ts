import { dirname } from 'node:path';
import type { SourceText } from '../text/source-text.js';
import { compileSchema } from './compile-schema.js';
import { confineFile } from './modules/confine-file.js';
import type { FeatureChoices } from './modules/features.js';
import { findPassedOver } from './modules/find-passed-over.js';
import { linkModules } from './modules/link-modules.js';
import { isFolder, ModuleFiles } from './modules/module-files.js';
import { ModuleFinder } from './modules/module-finder.js';
import { bodyOf, filesOf, type ModuleSet } from './modules/module-set.js';
import type { Schema } from './schema.js';
import { argumentOf, childrenOf, type Statement } from './syntax/statement.js';
import { Warnings } from './warnings.js';

export interface SchemaSources {
  /** Files and folders of modules to implement. */
  readonly paths?: readonly string[] | undefined;
  /** Texts of modules to implement. */
  readonly sources?: readonly SourceText[];
  /** Texts of modules that are only imported, and of submodules. */
  readonly imports?: readonly SourceText[];
  /** The names of built-in modules to implement. A file that is no older and defines as much takes the place of ours. */
  readonly builtIn?: readonly string[];
  /** More folders in which to look for imports. */
  readonly searchPaths?: readonly string[] | undefined;
  readonly features?: FeatureChoices;
  /**
   * The modules are another server's. They cannot replace, augment or deviate those of `builtIn`, and a feature that is
   * chosen but not defined is passed over.
   */
  readonly isForeign?: boolean;
  /** RPCs to leave out, each as `module:name`, with their augments and deviations. */
  readonly withoutRpcs?: readonly string[];
}

/** Reads modules with all that they import, and compiles them. */
export function loadSchema(options: SchemaSources): Schema {
  const { paths = [], sources = [], builtIn = [], searchPaths = [], features = new Map() } = options;
  const { imports = [], isForeign = false } = options;
  const warnings = new Warnings();
  const files = new ModuleFiles(warnings.warn);
  const reserved = new Set(isForeign ? builtIn : []);
  const rpcs = new Set(options.withoutRpcs);
  const confine = (parsed: readonly Statement[]): Statement[] => {
    for (const file of parsed) confineFile(file, reserved, rpcs);
    return parsed.filter((file) => !reserved.has(argumentOf(file, 'belongs-to') ?? file.argument));
  };
  const parse = (source: SourceText): Statement => files.parse(source);
  const given = confine([...paths.flatMap((path) => files.readAll(path)), ...sources.map(parse)]);
  const lent = confine(imports.map(parse));
  const folders = [...paths.map((path) => (isFolder(path) ? path : dirname(path))), ...searchPaths];
  for (const folder of searchPaths) files.entriesOf(folder);
  const finder = new ModuleFinder(files, [...given, ...lent], folders, warnings.warn);

  // Vendors leave parts of modules that they do not ship in their folders.
  const inFolders = paths.filter(isFolder).flatMap((folder) => files.readAll(folder));
  const orphans = inFolders.filter((file) => finder.isOrphan(file));
  for (const orphan of orphans) {
    warnings.warn(orphan, `The module "${argumentOf(orphan, 'belongs-to')}" was not found, so this part is left out.`);
  }

  const own = builtIn.map((name) => finder.findBuiltIn(name));
  const displaced = given.filter((file) => !own.includes(file) && builtIn.includes(file.argument));
  for (const file of displaced) {
    warnings.warn(file, 'The gateway implements this module itself, in a form that this file cannot replace.');
  }

  const leftOut = [...orphans, ...displaced];
  const roots = [...given.filter((file) => !leftOut.includes(file)), ...own];
  const linked = linkModules(roots, (reference) => finder.find(reference), warnings.warn);
  const passedOver = findPassedOver(
    given.filter((file) => !leftOut.includes(file)),
    linked,
  );
  for (const [file, reason] of passedOver) warnings.warn(file, reason);
  const schema = compileSchema(linked, isForeign ? definedAmong(features, linked) : features, warnings.warn);
  return {
    ...schema,
    reserved,
    warnings: warnings.about([...schema.allModules.flatMap(filesOf), ...leftOut, ...passedOver.keys()]),
  };
}

function definedAmong(choices: FeatureChoices, linked: ModuleSet): FeatureChoices {
  const defined = new Map<string, string[]>();
  for (const [name, chosen] of choices) {
    const module = linked.named(name);
    if (module === undefined) continue;
    const features = childrenOf({ children: bodyOf(module) }, 'feature').map(({ argument }) => argument);
    defined.set(
      name,
      features.filter((feature) => chosen.includes(feature)),
    );
  }
  return defined;
}
