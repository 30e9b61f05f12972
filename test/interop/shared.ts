import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../support/new-folder.js';
import { PROJECT } from '../support/program.js';

export const SHARED = join(PROJECT, '../shared');
export const PUBLISHED = join(SHARED, 'yang/rfc');
const DRAFTS = join(SHARED, 'yang/drafts');

/** The file of a published module. */
export function published(name) {
  const file = readdirSync(PUBLISHED).findLast((entry) => entry.split(/@|\.yang$/)[0] === name);
  if (file === undefined) throw new Error(`${PUBLISHED} has no ${name}`);
  return join(PUBLISHED, file);
}

/** The faults of draft modules that keep them from loading, or from taking any value. */
const CORRECTIONS = [
  [/revision YYYY-MM-DD \{[^}]*\}/, ''],
  ["pattern '.*\\.*'", "pattern '.*\\\\.*'"],
];

/** A corrected copy of a draft's module, in a folder with the other drafts. */
export function draft(name) {
  const folder = newFolder();
  for (const file of readdirSync(DRAFTS)) {
    const text = CORRECTIONS.reduce(
      (it, [fault, cure]) => it.replace(fault, cure),
      readFileSync(join(DRAFTS, file), 'utf8'),
    );
    writeFileSync(join(folder, file.replace(/@.*/, '.yang')), text);
  }
  return join(folder, `${name}.yang`);
}
