import type { Mib } from '../model/mib.js';
import { optional, type Yang } from './format-yang.js';

/** RFC 6643 §4.1. A module that is here for its types alone is not the whole of any revision. */
export function writeHeader({ module, isServed }: Mib): (Yang | undefined)[] {
  if (!isServed) return [['description', 'The textual conventions of this MIB, without its objects.']];
  const identity = [...module.definitions.values()].find(({ macro }) => macro === 'MODULE-IDENTITY');
  if (identity === undefined) return [];
  const { texts, revisions } = identity.clauses;
  const descriptions = new Map<string, string | undefined>();
  for (const revision of [...revisions, { date: texts.get('LAST-UPDATED') ?? '' }]) {
    const date = dateOf(revision.date);
    if (date !== undefined && !descriptions.has(date)) descriptions.set(date, revision.description);
  }
  const dates = [...descriptions.keys()].sort().reverse();
  return [
    optional('organization', texts.get('ORGANIZATION')),
    optional('contact', texts.get('CONTACT-INFO')),
    optional('description', texts.get('DESCRIPTION')),
    ...dates.map((date): Yang => ['revision', date, [optional('description', descriptions.get(date))]]),
  ];
}

/** RFC 2578 §2: a year of two digits is in the 1900s. Undefined for a day that is not in the calendar. */
function dateOf(written: string): string | undefined {
  const [, century = '19', year, month, day] = /^(\d\d)?(\d\d)(\d\d)(\d\d)\d{4}Z$/i.exec(written) ?? [];
  const date = `${century}${year}-${month}-${day}`;
  return new Date(`${date}T00:00:00Z`).toJSON()?.startsWith(date) ? date : undefined;
}
