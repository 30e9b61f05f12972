import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RestconfError } from '../../errors.js';
import { fileError } from '../../text/file-error.js';
import { readTextFile } from '../../text/read-text-file.js';
import type { SourceText } from '../../text/source-text.js';
import { checkGrammar } from '../syntax/check-grammar.js';
import { parseStatements } from '../syntax/parse-statements.js';
import { revisionOf } from '../syntax/revision-of.js';
import type { Statement, Warn } from '../syntax/statement.js';

/** A revision of a module or submodule that may not have been read yet. */
export interface Candidate {
  readonly revision: string | undefined;
  read(): Statement;
}

interface FolderEntry {
  readonly path: string;
  readonly name: string;
  readonly revision: string | undefined;
}

const LARGEST_MODULE = 64 * 1024 * 1024;
/** RFC 7950 §5.2. A name that starts with a dot is an editor's or macOS's own file. */
const FILE_NAME = /^([^.].*?)(?:@(\d{4}-\d\d-\d\d))?\.yang$/i;

/** Reads each file and each folder once. */
export class ModuleFiles {
  readonly #warn: Warn;
  readonly #files = new Map<string, Statement>();
  readonly #folders = new Map<string, readonly FolderEntry[]>();

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  parse(source: SourceText): Statement {
    const statement = parseStatements(source, this.#warn);
    checkGrammar(statement, this.#warn);
    return statement;
  }

  /** Reads a file, or all the modules directly in a folder. */
  readAll(path: string): Statement[] {
    if (!isFolder(path)) return [this.#read(path)];
    const entries = this.entriesOf(path);
    if (entries.length > 0) return entries.map((entry) => this.#read(entry.path));
    throw new RestconfError('invalid-value', `The folder ${JSON.stringify(path)} holds no .yang file.`);
  }

  candidatesIn(folder: string, name: string): Candidate[] {
    return this.entriesOf(folder)
      .filter((entry) => entry.name === name)
      .map(({ path, revision }) => ({
        revision: revision ?? revisionOf(this.#read(path)),
        read: () => this.#read(path),
      }));
  }

  entriesOf(folder: string): readonly FolderEntry[] {
    const entries = this.#folders.get(folder) ?? listFolder(folder);
    this.#folders.set(folder, entries);
    return entries;
  }

  #read(path: string): Statement {
    const statement = this.#files.get(resolve(path)) ?? this.parse(readTextFile(path, LARGEST_MODULE));
    this.#files.set(resolve(path), statement);
    return statement;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw fileError(path, error);
  }
}

export function listFolder(folder: string): FolderEntry[] {
  let fileNames: string[];
  try {
    fileNames = readdirSync(folder);
  } catch (error) {
    throw fileError(folder, error);
  }
  return fileNames.sort().flatMap((fileName) => {
    const [, name, revision] = FILE_NAME.exec(fileName) ?? [];
    return name === undefined ? [] : [{ path: join(folder, fileName), name, revision }];
  });
}
