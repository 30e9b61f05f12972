import { textOf } from '../codecs/format-octets.js';
import type { Instance } from '../codecs/index-codec.js';
import { octetsOf } from '../codecs/text-codec.js';
import type { Survey } from '../reading/survey.js';
import { IF_ENTRY, IF_X_ENTRY } from './interface-leaves.js';

/** ifName, and ifDescr for an interface that has none. */
export const NAME_COLUMNS = [`${IF_X_ENTRY}.1`, `${IF_ENTRY}.2`];

const UNPRINTABLE = /[\p{Cc}\p{Noncharacter_Code_Point}]/gu;

/**
 * A name for each ifIndex. Where several interfaces share one, or have none, each gets `#` and its index after it, so
 * that no name depends on the order of the rows.
 */
export function nameInterfaces(survey: Survey): Map<Instance, string> {
  // With some of the names missing, interfaces would seem to be deleted, or to have other names.
  const naming = NAME_COLUMNS.find((column) => survey.cellsOf(column).size > 0);
  if ((naming === undefined ? NAME_COLUMNS : [naming]).some((column) => survey.hasGaps(column))) {
    throw survey.source.refuse('It fails to give the names of all its interfaces. IF-MIB shows what it does give.');
  }
  const given = new Map<Instance, string>();
  const counts = new Map<string, number>();
  for (const instance of survey.instancesOf(NAME_COLUMNS.toReversed())) {
    if (!/^[1-9]\d*$/.test(instance)) {
      survey.isIncomplete = true;
      continue;
    }
    let name = '';
    for (const column of NAME_COLUMNS) {
      const value = name === '' ? survey.cellsOf(column).get(instance) : undefined;
      const octets = value && octetsOf(value);
      if (octets !== undefined) name = textOf(octets).replace(UNPRINTABLE, ' ').trim();
    }
    given.set(instance, name);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const names = new Map<Instance, string>();
  for (const [instance, name] of given) {
    let unique = name;
    if (name === '' || counts.get(name) !== 1) {
      do unique += `#${instance}`;
      while (counts.has(unique));
    }
    names.set(instance, unique);
  }
  return names;
}
