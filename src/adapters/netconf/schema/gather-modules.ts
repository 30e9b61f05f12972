import type { FileName, ListedModule } from './list-modules.js';
import { labelOf, type ModuleText } from './module-text.js';

/** Gives a module or submodule, or the reason why it cannot. `isListed` is false for one that only another names. */
export type Shelf = (file: FileName, isListed: boolean) => Promise<ModuleText | string>;

export interface Gathering {
  readonly implemented: ReadonlySet<ModuleText>;
  /** Those too. */
  readonly texts: readonly ModuleText[];
  /** Why each that could not be had is missing, by its name. */
  readonly missing: ReadonlyMap<string, string>;
}

export const MOST_FILES = 4000;
export const MOST_BYTES = 128 * 1024 * 1024;

/** What one device's modules may take. */
export class Allowance {
  #files = 0;
  #bytes = 0;

  spend(text: string): void {
    this.#files += 1;
    this.#bytes += Buffer.byteLength(text);
  }

  refusal(): string | undefined {
    if (this.#files >= MOST_FILES) return `A device may have at most ${MOST_FILES} modules and submodules.`;
    return this.#bytes >= MOST_BYTES ? `A device's modules may take at most ${MOST_BYTES / 2 ** 20} MiB.` : undefined;
  }
}

/** The implemented modules, each followed by all that it needs. `isOwn` names those that the gateway brings itself. */
export async function gatherModules(
  listed: readonly ListedModule[],
  unlisted: readonly FileName[],
  shelf: Shelf,
  isOwn: (name: string) => boolean,
): Promise<Gathering> {
  const files = [...listed, ...listed.flatMap(({ submodules }) => submodules)];
  const byAge = files.toSorted((one, other) => (labelOf(one) < labelOf(other) ? -1 : 1));
  const roots = [...byAge.filter((file) => 'isImplemented' in file && file.isImplemented), ...unlisted];
  /** What an import with no date stands for: the implemented revision, or else the newest. */
  const meant = new Map([...byAge, ...roots].map((file) => [file.name, file]));
  const found = new Map<string, ModuleText | undefined>();
  const missing = new Map<string, string>();
  const allowance = new Allowance();

  for (const root of roots) {
    const wanted = [root];
    for (const file of wanted) {
      if (isOwn(file.name) || found.has(labelOf(file))) continue;
      const text = allowance.refusal() ?? (await shelf(file, meant.has(file.name)));
      allowance.spend(typeof text === 'string' ? '' : text.source.text);
      found.set(labelOf(file), typeof text === 'string' ? undefined : text);
      if (typeof text === 'string') {
        missing.set(file.name, text);
        // The compiler takes another revision for one that is missing.
        wanted.push(meant.get(file.name) ?? file);
        continue;
      }
      for (const need of text.needs) wanted.push(need.revision === undefined ? (meant.get(need.name) ?? need) : need);
    }
  }

  const implemented = new Set(roots.flatMap((root) => found.get(labelOf(root)) ?? []));
  const all = [...found.values(), ...implemented].filter((text) => text !== undefined);
  const texts = [...new Map(all.map((text) => [labelOf(text), text])).values()];
  for (const { name } of texts) missing.delete(name);
  return { implemented, texts, missing };
}
