import { checkJsonPath } from '../../data/filters/json-path.js';
import type { Paging } from '../../data/reading/paging/page.js';
import { type FieldSelection, parseFields } from '../../data/reading/parse-fields.js';
import { quote } from '../../errors.js';
import type { Datastore } from '../../mount/datastore-adapter.js';
import type { Schema } from '../../yang/schema.js';
import { choiceIn, flagIn, PAGING_PARAMETERS, type Query, queryError, wholeNumberOf } from './parse-query.js';
import type { DataTarget } from './parse-target.js';
import { readLimit, readPaging } from './read-paging.js';

/** What the query of a GET asks to see of its target. */
export interface View {
  readonly datastore: Datastore;
  readonly isStateOnly: boolean;
  /** For the configuration in the operational datastore, which has more than the running one: what the system made. */
  readonly dropsState: boolean;
  /** `tag-unset` tags what no client set, and `tag-equal` whatever equals its default. Both fill in, too. */
  readonly defaults: 'stored' | 'trim' | 'fill' | 'tag-unset' | 'tag-equal';
  readonly hasOrigins: boolean;
  readonly fields: FieldSelection | undefined;
  readonly depth: number;
  readonly paging: Paging | undefined;
  readonly sublistLimit: number;
  readonly jsonPath: string | undefined;
}

export const VIEW_PARAMETERS = [
  'content',
  'depth',
  'fields',
  'with-defaults',
  'with-origin',
  ...PAGING_PARAMETERS,
  'sublist-limit',
  'jsonpath',
];

const OPERATIONAL = 'ietf-datastores:operational';
const MOST_DEPTH = 65_535;

export function readView(query: Query, { identity, datastore, path }: DataTarget, schema: Schema): View {
  const content = choiceIn(query, 'content', ['all', 'config', 'nonconfig']);
  const hasOrigins = flagIn(query, 'with-origin');
  // RFC 8527 §3.2.2
  if (hasOrigins && identity !== OPERATIONAL) throw queryError(`"with-origin" is only for ds/${OPERATIONAL}.`);
  const fields = query.get('fields');
  const jsonPath = query.get('jsonpath');
  if (jsonPath !== undefined) checkJsonPath(jsonPath, 'where');
  return {
    datastore: content === 'config' && identity !== OPERATIONAL ? 'running' : datastore,
    isStateOnly: content === 'nonconfig',
    dropsState: content === 'config' && identity === OPERATIONAL,
    defaults: readDefaults(query, identity === OPERATIONAL, hasOrigins),
    hasOrigins,
    fields: fields === undefined ? undefined : parseFields(fields, path.at(-1)?.schema ?? schema.root),
    depth: readDepth(query),
    paging: readPaging(query, path, schema),
    sublistLimit: readLimit(query, 'sublist-limit'),
    jsonPath,
  };
}

export function fillsDefaults({ defaults }: View): boolean {
  return defaults !== 'stored' && defaults !== 'trim';
}

/** RFC 8040 §4.8.2 */
export function readDepth(query: Query): number {
  const text = query.get('depth') ?? 'unbounded';
  const depth = text === 'unbounded' ? Infinity : wholeNumberOf(text, 1, MOST_DEPTH);
  if (depth !== undefined) return depth;
  throw queryError(`"depth" cannot be ${quote(text)}. It is a number from 1 to ${MOST_DEPTH}, or "unbounded".`);
}

/** RFC 8040 §4.8.9, and RFC 8527 §3.2.1, where `explicit` too gives every value in use. */
function readDefaults(query: Query, isOperational: boolean, hasOrigins: boolean): View['defaults'] {
  switch (choiceIn(query, 'with-defaults', ['report-all', 'report-all-tagged', 'trim', 'explicit'])) {
    case 'report-all':
      return 'fill';
    case 'report-all-tagged':
      return isOperational ? 'tag-equal' : 'tag-unset';
    case 'trim':
      return 'trim';
    case 'explicit':
      return isOperational ? 'fill' : 'stored';
    case undefined:
      return hasOrigins ? 'fill' : 'stored';
  }
}
