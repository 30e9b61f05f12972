import { statSync } from 'node:fs';
import { RestconfError } from '../../../errors.js';
import { readTextFile } from '../../../text/read-text-file.js';
import { findModules } from './syntax/find-modules.js';

export const LARGEST_FILE = 16 * 1024 * 1024;
export const MOST_FILES = 20_000;

interface Contents {
  readonly stamp: string;
  readonly names: readonly string[];
  /** Why the file cannot be read. */
  readonly error?: RestconfError;
}

/** By path, for `MOST_FILES` at most. */
const known = new Map<string, Contents>();

/** Which modules a file holds. It is read again only once it has changed. */
export function modulesInFile(path: string): Contents {
  const stamp = stampOf(path);
  const earlier = known.get(path);
  if (earlier?.stamp === stamp) return earlier;
  if (earlier === undefined && known.size >= MOST_FILES) known.clear();
  const contents = read(path, stamp);
  known.set(path, contents);
  return contents;
}

export function hasBeenRead(path: string): boolean {
  return known.has(path);
}

/** It differs once a file has been written, or a folder has other entries. */
export function stampOf(path: string): string {
  try {
    const { ctimeMs, size } = statSync(path);
    return `${ctimeMs} ${size}`;
  } catch {
    return 'absent';
  }
}

function read(path: string, stamp: string): Contents {
  try {
    // A slice of a string would keep the file's whole text in memory.
    return { stamp, names: structuredClone([...findModules(readTextFile(path, LARGEST_FILE).text).keys()]) };
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
    return { stamp, names: [], error };
  }
}
