import type { Client, Edit, EditOptions, EditResult } from '../../../client/client.js';
import type { NodeReading } from '../../gateway/read-node.js';
import { localName, type Place, type PlaceStep, pathOf } from '../../model/place.js';
import type { Change } from './change-of.js';

export interface Subject {
  readonly place: Place;
  /** The last of `place`. */
  readonly step: PlaceStep;
  readonly reading: NodeReading;
}

/** Neither way overwrites another writer: what is new is POSTed, and what exists is patched under If-Match. */
export function save(client: Client, subject: Subject, change: Change, options?: EditOptions): Promise<EditResult> {
  const { place, step, reading } = subject;
  const { node } = step;
  const keys = (node.keys ?? []).flatMap((key) => (reading.members ? [[key, reading.members[key]]] : []));
  const content = { ...Object.fromEntries(keys), ...change.members };
  const value = { [`${node.module}:${localName(node.name)}`]: node.kind === 'list' ? [content] : content };
  if (reading.members === undefined) return client.create(pathOf(place.slice(0, -1)), value, options);

  const edits: Edit[] = change.removals.map((target) => ({ operation: 'remove', target }));
  const isMerged = Object.keys(change.members).length > 0 || edits.length === 0;
  if (isMerged) edits.push({ operation: 'merge', target: '/', value });
  return client.patch(pathOf(place), edits, { ...options, ifMatch: reading.etag });
}
