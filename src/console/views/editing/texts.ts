import { itemsOf, memberOf } from '../../../client/json.js';
import { remainingOf } from '../../gateway/read-page.js';
import { textOfValue } from '../../model/text-of-value.js';
import type { Field, GroupField } from './fields-of.js';

/**
 * What a form holds, by field. A leaf has one text or none, and a leaf-list any number. A choice has the name of its
 * case. Any other node has one empty text if it exists.
 */
export type Texts = ReadonlyMap<string, readonly string[]>;

export const PRESENT = [''];

export interface Stored {
  readonly texts: Texts;
  /** The leaf-lists that were too long to be read whole, and so cannot be edited. */
  readonly cut: ReadonlySet<string>;
}

export function readTexts(fields: readonly Field[], members: unknown): Stored {
  const texts = new Map<string, readonly string[]>();
  const cut = new Set<string>();
  /** Says whether the data has any of them. */
  function readAll(some: readonly Field[], parent: unknown): boolean {
    return some.map((field) => read(field, parent)).includes(true);
  }
  function read(field: Field, parent: unknown): boolean {
    if (field.kind === 'choice') {
      const [name] = [...field.cases].find(([, inCase]) => readAll(inCase, parent)) ?? [];
      if (name !== undefined) texts.set(field.id, [name]);
      return name !== undefined;
    }
    const { name, kind } = field.node;
    const value = memberOf(parent, name);
    if (value === undefined) return false;
    if (field.kind === 'group') readAll(field.fields, value);
    if (kind === 'leaf-list' && remainingOf(parent, name) > 0) cut.add(field.id);
    const values = kind === 'leaf-list' ? itemsOf(parent, name) : [value];
    texts.set(field.id, field.kind === 'value' ? values.map(textOfValue) : PRESENT);
    return true;
  }
  readAll(fields, members);
  return { texts, cut };
}

/** Whether its fields count. */
export function isSwitchedOn({ id, node, isImplied }: GroupField, texts: Texts): boolean {
  return !node.presence || isImplied || (texts.get(id)?.length ?? 0) > 0;
}

/** The fields that count, with those within them: not those of another case, or of a container that is off. */
export function activeFields(fields: readonly Field[], texts: Texts): Field[] {
  return fields.flatMap((field) => {
    if (field.kind === 'choice') {
      return [field, ...activeFields(field.cases.get(texts.get(field.id)?.[0] ?? '') ?? [], texts)];
    }
    return [field, ...(field.kind === 'group' && isSwitchedOn(field, texts) ? activeFields(field.fields, texts) : [])];
  });
}
