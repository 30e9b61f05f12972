import { jsonValueOf } from '../../../outline/json-value-of.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { keySuffix } from '../../model/place.js';
import type { Field, GroupField, ValueField } from './fields-of.js';
import { isSwitchedOn, type Texts } from './texts.js';

/** What leads from the stored texts to those of the form, and touches nothing else. */
export interface Change {
  /** Paths from the form's node. They go first. */
  readonly removals: readonly string[];
  /** The members to merge into it. */
  readonly members: Readonly<Record<string, unknown>>;
}

const NO_CHANGE: Change = { removals: [], members: {} };

export function changeOf(fields: readonly Field[], stored: Texts, texts: Texts): Change {
  const changes = fields.map((field) => {
    if (field.kind === 'value') return changeOfValue(field, stored.get(field.id) ?? [], texts.get(field.id) ?? []);
    if (field.kind === 'group') return changeOfGroup(field, stored, texts);
    if (field.kind === 'elsewhere') return NO_CHANGE;
    const [chosen] = texts.get(field.id) ?? [];
    return join(
      [...field.cases].map(([name, inCase]) =>
        name === chosen ? changeOf(inCase, stored, texts) : { removals: removalsOf(inCase, stored), members: {} },
      ),
    );
  });
  return join(changes);
}

function changeOfValue({ id, node }: ValueField, before: readonly string[], typed: readonly string[]): Change {
  // A blank input stands for no value, unless it shows one that is stored.
  const after = typed.filter((text) => text !== '' || before.includes('') || isFlag(node));
  if (node.kind === 'leaf') {
    const [text] = after;
    if (text === before[0]) return NO_CHANGE;
    if (text === undefined) return { removals: [id], members: {} };
    return { removals: [], members: { [node.name]: jsonValueOf(text, node) } };
  }
  // A merge adds at the end, so an entry stays only while those before it have kept their order.
  const staying = before.filter((text) => after.includes(text));
  const firstMoved = staying.findIndex((text, index) => after[index] !== text);
  const kept = firstMoved === -1 ? staying : staying.slice(0, firstMoved);
  const added = after.slice(kept.length).map((text) => jsonValueOf(text, node));
  return {
    removals: before.filter((text) => !kept.includes(text)).map((text) => id + keySuffix([text])),
    members: added.length > 0 ? { [node.name]: added } : {},
  };
}

function changeOfGroup(group: GroupField, stored: Texts, texts: Texts): Change {
  if (!isSwitchedOn(group, texts)) return { removals: removalsOf([group], stored), members: {} };
  const { removals, members } = changeOf(group.fields, stored, texts);
  const isWritten = Object.keys(members).length > 0 || (group.node.presence && !stored.has(group.id));
  return { removals, members: isWritten ? { [group.node.name]: members } : {} };
}

/** A whole list cannot be a target. The gateway drops it by itself once another case has a value. */
function removalsOf(fields: readonly Field[], stored: Texts): string[] {
  return fields.flatMap((field) => {
    if (field.kind === 'choice') return removalsOf([...field.cases.values()].flat(), stored);
    const before = stored.get(field.id);
    if (before === undefined || field.node.kind === 'list') return [];
    return field.node.kind === 'leaf-list' ? before.map((text) => field.id + keySuffix([text])) : [field.id];
  });
}

function join(changes: readonly Change[]): Change {
  return {
    removals: changes.flatMap(({ removals }) => removals),
    members: Object.fromEntries(changes.flatMap(({ members }) => Object.entries(members))),
  };
}

/** Of the type `empty`. */
export function isFlag({ types }: NodeOutline): boolean {
  return types?.every(({ form }) => form === 'empty') ?? false;
}
