import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { quote, RestconfError } from '../../../errors.js';
import { readTextFile } from '../../../text/read-text-file.js';
import { listFolder } from '../../../yang/modules/module-files.js';
import { newestOf } from '../../../yang/syntax/revision-of.js';
import { describeFault } from './describe-fault.js';
import { Allowance, MOST_BYTES, type Shelf } from './gather-modules.js';
import type { ListedModule, ModuleList } from './list-modules.js';
import { type ModuleText, readModuleText } from './module-text.js';

export interface Folder {
  readonly shelf: Shelf;
  /** Those to serve although the device does not name them. */
  readonly unlisted: readonly ModuleText[];
  readonly warnings: readonly string[];
}

/** Throws only if the folder itself cannot be used. */
export async function readFolder(path: string, { modules, hasLibrary }: ModuleList): Promise<Folder> {
  const entries = listFolder(path);
  if (entries.length === 0) throw new RestconfError('invalid-value', `The folder ${quote(path)} holds no .yang file.`);
  const texts = new Map<string, ModuleText[]>();
  const faults = new Map<string, string>();
  const allowance = new Allowance();
  for (const entry of entries) {
    await nextTurn();
    try {
      const text = allowance.refusal() ?? readTextFile(entry.path, MOST_BYTES);
      if (typeof text === 'string') {
        faults.set(entry.name, text);
        continue;
      }
      allowance.spend(text.text);
      const module = readModuleText({ ...text, file: basename(entry.path) });
      texts.set(module.name, [...(texts.get(module.name) ?? []), module]);
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      faults.set(entry.name, describeFault(error));
    }
  }

  const newest = (name: string): ModuleText | undefined => newestOf(texts.get(name) ?? [], ({ revision }) => revision);
  const listed = new Set(modules.map(({ name }) => name));
  const isOpen = (name: string): boolean => !hasLibrary && !listed.has(name);
  return {
    shelf: async ({ name, revision }) =>
      texts.get(name)?.find((text) => revision !== undefined && text.revision === revision) ??
      newest(name) ??
      faults.get(name) ??
      'It is not in the folder.',
    unlisted: [...texts.keys()]
      .filter(isOpen)
      .flatMap((name) => newest(name) ?? [])
      .filter((text) => text.owner === text.name && !isForAnotherPlatform(text, modules)),
    warnings: [...faults].flatMap(([name, fault]) =>
      isOpen(name) ? `The module "${name}" is left out. ${fault}` : [],
    ),
  };
}

/** A vendor's folder has the deviations of all its platforms. */
function isForAnotherPlatform({ hasDeviations }: ModuleText, modules: readonly ListedModule[]): boolean {
  return hasDeviations && modules.some(({ deviations }) => deviations.length > 0);
}
