import type { JsonForm } from '../../yang/values/json-form.js';

/**
 * One node of a stored tree. A tree is its rows in document order, so it can be cut anywhere into records. A list has
 * a row of its own, with its entries one level below. docs/storage.md describes the format, which must stay readable.
 */
export type Row = readonly [depth: number, name: string, value?: string | null, extras?: RowExtras];

/**
 * What a stored tree is. A commit gives its own stamp to all its nodes, so only a snapshot has stamps. An outline is
 * configuration with no values but those that name entries, which is all that access rules look at.
 */
export type TreeKind = 'snapshot' | 'commit' | 'outline' | 'event';

export interface RowExtras {
  /** Which member of a union took the value, where that is not a string. */
  form?: JsonForm;
  /** In an event: the place of that member in the union, where it is not the first. */
  member?: number;
  /** Left out where it is the parent's. */
  stamp?: readonly [id: number, time: number];
  annotations?: readonly (readonly [name: string, value: string, form: JsonForm, member?: number])[];
  /** Marks the value as anydata, in this encoding. */
  encoding?: 'json' | 'xml';
}

const FORMS: readonly unknown[] = ['string', 'number', 'boolean', 'empty'] satisfies JsonForm[];

/** Whether parsed JSON has the shape of a row that has no stamp. */
export function isRow(row: unknown): row is Row {
  if (!Array.isArray(row)) return false;
  const [depth, name, value = null, extras] = row;
  const { form = 'string', member = 0, annotations = [], encoding, stamp } = Object(extras);
  return (
    Number.isInteger(depth) &&
    typeof name === 'string' &&
    (value === null || typeof value === 'string') &&
    FORMS.includes(form) &&
    Number.isInteger(member) &&
    Array.isArray(annotations) &&
    annotations.every(isAnnotation) &&
    (encoding === undefined || encoding === 'json' || encoding === 'xml') &&
    stamp === undefined
  );
}

function isAnnotation(annotation: unknown): boolean {
  const [name, value, form, member = 0] = Array.isArray(annotation) ? annotation : [];
  return typeof name === 'string' && typeof value === 'string' && FORMS.includes(form) && Number.isInteger(member);
}
