import type { Client, Edit, EditOptions, EditResult } from '../../../client/client.js';
import { isOutdated } from '../../../client/failures.js';
import { isObject, type JsonObject } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import { RestconfError } from '../../../client/restconf-error.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import type { NodeReading } from '../../gateway/read-node.js';
import { isWholeList, keySuffix, keysOf, type Place, type PlaceStep, pathOf } from '../../model/place.js';
import { textOfValue } from '../../model/text-of-value.js';
import type { Change } from './change-of.js';

export interface Subject {
  readonly place: Place;
  /** The last of `place`. */
  readonly step: PlaceStep;
  readonly reading: NodeReading;
}

/** Neither way overwrites another writer: what is new is created, and what exists is patched under If-Match. */
export function save(client: Client, subject: Subject, change: Change, options?: EditOptions): Promise<EditResult> {
  const { place, step, reading } = subject;
  const { node } = step;
  if (reading.members === undefined) return create(client, subject, change.members, options);

  const keys = Object.fromEntries((node.keys ?? []).map((key) => [key, reading.members?.[key]]));
  const edits: Edit[] = change.removals.map((target) => ({ operation: 'remove', target }));
  const isMerged = Object.keys(change.members).length > 0 || edits.length === 0;
  if (isMerged) edits.push({ operation: 'merge', target: '/', value: bodyOf(node, { ...keys, ...change.members }) });
  return client.patch(pathOf(place), edits, { ...options, ifMatch: reading.etag });
}

/** Whether `save` failed because another writer has changed, deleted or created the node since it was read. */
export function isConflict(error: unknown, { step, reading }: Subject): boolean {
  if (!(error instanceof RestconfError) || isWholeList(step)) return false;
  if (reading.members === undefined) return error.tag === 'data-exists';
  return isOutdated(error) || (error.status === 404 && error.path !== undefined);
}

/** The entry above must exist. The containers between come with the node, even those with presence. */
function create(client: Client, subject: Subject, members: JsonObject, options?: EditOptions): Promise<EditResult> {
  const { place, step } = subject;
  const above = place.slice(0, -1);
  const start = above.findLastIndex(({ keys }) => keys !== undefined) + 1;
  const parent = pathOf(above.slice(start));
  const edits = creationsOf(parent, step.node, members);
  const nothing: Edit = { operation: 'merge', target: pathOf(place.slice(start)), value: bodyOf(step.node, {}) };
  return client.patch(pathOf(above.slice(0, start)), edits.length > 0 ? edits : [nothing], options);
}

/** A container without presence may hold what the user cannot read, so it is what lies within it that is created. */
function creationsOf(parent: string, node: NodeOutline, value: unknown): Edit[] {
  const path = `${parent}/${node.name}`;
  const creation = (keys: readonly string[] | undefined, content: unknown): Edit => ({
    operation: 'create',
    target: path + (keys === undefined ? '' : keySuffix(keys)),
    value: bodyOf(node, content),
  });
  if (node.kind === 'leaf-list' && Array.isArray(value)) {
    return value.map((entry) => creation([textOfValue(entry)], entry));
  }
  if (!isObject(value) || node.presence) return [creation(undefined, value)];
  if (node.kind === 'list') return [creation(keysOf(node, value), value)];
  const written = (node.children ?? []).filter(({ name }) => Object.hasOwn(value, name));
  return written.flatMap((child) => creationsOf(path, child, value[child.name]));
}

function bodyOf({ module, name, kind }: NodeOutline, content: unknown): object {
  return { [`${module}:${localName(name)}`]: kind === 'list' || kind === 'leaf-list' ? [content] : content };
}
