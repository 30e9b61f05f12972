import type { ChoiceOutline, NodeOutline } from '../../../outline/node-outline.js';

/** One part of a form. Its `id` is its path from the form's node; that of a choice ends in the choice's name. */
export type Field = ValueField | GroupField | ChoiceField | ElsewhereField;

interface NodeField {
  readonly id: string;
  readonly node: NodeOutline;
}

/** A leaf or a leaf-list. */
export interface ValueField extends NodeField {
  readonly kind: 'value';
}

/** A container. */
export interface GroupField extends NodeField {
  readonly kind: 'group';
  readonly fields: readonly Field[];
  /** It is all there is in its case, so choosing the case makes it present. */
  readonly isImplied: boolean;
}

/** What this form leaves as it is: a list, anydata, or a container that lies too deep. */
export interface ElsewhereField extends NodeField {
  readonly kind: 'elsewhere';
}

export interface ChoiceField {
  readonly kind: 'choice';
  readonly id: string;
  readonly choice: ChoiceOutline;
  readonly cases: ReadonlyMap<string, readonly Field[]>;
}

export function fieldsOf({ children = [] }: NodeOutline, above = ''): Field[] {
  const configurable = children.filter(({ config, kind }) => config && kind !== 'notification');
  return arrange(configurable, above, 0);
}

/** Sorts siblings into the choices at `level`, counted from the outermost. */
function arrange(nodes: readonly NodeOutline[], above: string, level: number): Field[] {
  const choiceOf = (node: NodeOutline): ChoiceOutline | undefined => node.choices?.[level];
  return nodes.flatMap((node): Field[] => {
    const choice = choiceOf(node);
    if (choice === undefined) return [fieldOf(node, above, level > 0 && nodes.length === 1)];
    const members = nodes.filter((each) => choiceOf(each)?.name === choice.name);
    if (members[0] !== node) return [];
    const cases = new Map<string, Field[]>();
    for (const name of new Set(members.map((each) => choiceOf(each)?.case ?? ''))) {
      const inCase = members.filter((each) => choiceOf(each)?.case === name);
      cases.set(name, arrange(inCase, above, level + 1));
    }
    return [{ kind: 'choice', id: `${above}/${choice.name}`, choice, cases }];
  });
}

function fieldOf(node: NodeOutline, above: string, isAlone: boolean): Field {
  const id = `${above}/${node.name}`;
  if (node.types !== undefined) return { kind: 'value', id, node };
  if (node.kind !== 'container' || node.children === undefined) return { kind: 'elsewhere', id, node };
  return { kind: 'group', id, node, fields: fieldsOf(node, id), isImplied: isAlone };
}
