import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { quote, RestconfError } from '../../../errors.js';
import { fileError } from '../../../text/file-error.js';
import { readTextFile } from '../../../text/read-text-file.js';
import type { SourceText } from '../../../text/source-text.js';
import { suggest } from '../../../text/suggest.js';
import { hasBeenRead, LARGEST_FILE, MOST_FILES, modulesInFile, stampOf } from './modules-in-file.js';
import { findModules } from './syntax/find-modules.js';
import type { MibModule } from './syntax/mib-module.js';
import { parseMib } from './syntax/parse-mib.js';

const BUILT_IN_FOLDER = join(dirname(createRequire(import.meta.url).resolve('net-snmp')), 'lib', 'mibs');
/** These define the language. Vendors ship copies that are cut down to suit some compiler. */
const NEVER_REPLACED = new Set(['RFC1155-SMI', 'SNMPv2-SMI', 'SNMPv2-TC']);
const DEEPEST_FOLDER = 4;

/** A module has to be looked for in every file, and these are yet to be read. */
export class UnreadFiles extends Error {
  readonly paths: readonly string[];

  constructor(paths: readonly string[]) {
    super();
    this.paths = paths;
  }
}

/** Finds modules: in a file that is named for one, then among the built-in ones, then in a file of any name. */
export class MibFiles {
  /** What `stampOf` gave for each file and folder that the result depends on. */
  readonly stamps = new Map<string, string>();
  readonly #paths: string[] = [];
  readonly #builtIn = readdirSync(BUILT_IN_FOLDER).map((name) => join(BUILT_IN_FOLDER, name));
  readonly #modules = new Map<string, MibModule>();
  readonly #unreadable: RestconfError[] = [];
  readonly #mayBlock: boolean;
  #pathsByModule: Map<string, string> | undefined;

  /** Unless it may block for as long as reading all the files takes, it throws `UnreadFiles` instead. */
  constructor(folders: readonly string[], mayBlock = true) {
    this.#mayBlock = mayBlock;
    for (const folder of folders) this.#list(folder, 0);
  }

  require(name: string, importer?: string): MibModule {
    const module = this.#modules.get(name) ?? this.#find(name);
    if (module === undefined) throw this.#notFound(name, importer);
    this.#modules.set(name, module);
    return module;
  }

  #find(name: string): MibModule | undefined {
    const paths = NEVER_REPLACED.has(name) ? this.#builtIn : [...this.#paths, ...this.#builtIn];
    const stem = name.toLowerCase();
    for (const path of paths) {
      const module = stemOf(path) === stem ? this.#parse(path, name) : undefined;
      if (module !== undefined) return module;
    }
    const path = this.#searchAll().get(name);
    return path === undefined ? undefined : this.#parse(path, name);
  }

  #parse(path: string, name: string): MibModule | undefined {
    const source = this.#read(path);
    const start = findModules(source.text).get(name);
    return start === undefined ? undefined : parseMib(source, start);
  }

  #searchAll(): Map<string, string> {
    if (this.#pathsByModule !== undefined) return this.#pathsByModule;
    const unread = this.#paths.filter((path) => !hasBeenRead(path));
    if (unread.length > 0 && !this.#mayBlock) throw new UnreadFiles(unread);
    this.#pathsByModule = new Map();
    for (const path of this.#paths) {
      const { stamp, names, error } = modulesInFile(path);
      this.stamps.set(path, stamp);
      if (error !== undefined) this.#unreadable.push(error);
      for (const name of names) if (!this.#pathsByModule.has(name)) this.#pathsByModule.set(name, path);
    }
    return this.#pathsByModule;
  }

  /** A vendor's folder holds manuals and archives too, so a file that cannot be read matters only if a MIB is missed. */
  #read(path: string): SourceText {
    this.stamps.set(path, stampOf(path));
    try {
      return readTextFile(path, LARGEST_FILE);
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      this.#unreadable.push(error);
      return { file: path, text: '' };
    }
  }

  #list(folder: string, depth: number): void {
    this.stamps.set(folder, stampOf(folder));
    const folders: string[] = [];
    try {
      for (const name of readdirSync(folder).sort()) {
        const path = join(folder, name);
        const stats = name.startsWith('.') ? undefined : statSync(path, { throwIfNoEntry: false });
        if (stats?.isFile()) this.#paths.push(path);
        else if (stats?.isDirectory() && depth < DEEPEST_FOLDER) folders.push(path);
      }
    } catch (error) {
      if (depth === 0) throw fileError(folder, error);
      this.#unreadable.push(fileError(folder, error));
    }
    if (this.#paths.length + this.stamps.size > MOST_FILES) {
      throw new RestconfError('too-big', `The MIB folders hold more than ${MOST_FILES} files.`);
    }
    for (const path of folders) this.#list(path, depth + 1);
  }

  #notFound(name: string, importer: string | undefined): RestconfError {
    const known = [...this.#searchAll()];
    const inFile = known.find(([, path]) => stemOf(path) === stemOf(name))?.[0];
    const names = [...known.map(([module]) => module), ...this.#builtIn.map((path) => basename(path, '.mib'))];
    // A user may misspell a name. An import is spelt right, and only resembles the names of its vendor's other MIBs.
    const guess = importer === undefined ? suggest(name, names) : '';
    const hint = inFile === undefined ? guess : ` The file of that name holds ${quote(inFile)}.`;
    const subject = importer === undefined ? quote(name) : `${quote(name)}, which ${importer} imports,`;
    const unread = this.#unreadable[0] === undefined ? '' : ` ${this.#unreadable[0].message}`;
    const advice = `${hint} MIB files are looked for in the folders that --mib-path names.`;
    return new RestconfError('invalid-value', `The MIB ${subject} was not found.${advice}${unread}`);
  }
}

function stemOf(path: string): string {
  return basename(path).replace(/\..*/, '').toLowerCase();
}
