import { memberName } from '../../yang/find-child.js';
import type { ChoiceSchema, DataSchema } from '../../yang/schema.js';
import type { Part } from '../document-parts.js';

type Children = readonly (DataSchema | ChoiceSchema)[];

/**
 * RFC 7950 §7.9: an object has members of at most one case of each choice. That is said with `if`, which generators pass
 * over, so that they make one flat type with the members of all cases. In what `isWhole`, a mandatory choice needs a case.
 */
export function choiceRules(children: Children, isWhole: boolean): Part {
  const rules = rulesFor(children, isWhole);
  return rules.length > 1 ? { allOf: rules } : (rules[0] ?? {});
}

function rulesFor(children: Children, isWhole: boolean): Part[] {
  return children.flatMap((choice) => {
    if (choice.kind !== 'choice') return [];
    const cases = choice.cases.map((each) => namesIn(each.children)).filter((names) => names.length > 0);
    const inner = choice.cases.flatMap((each) => rulesFor(each.children, false));
    const isDemanded = isWhole && choice.mandatory && choice.conditions.length === 0;
    if (cases.length < (isDemanded ? 1 : 2)) return inner;
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    return [{ if: isDemanded ? {} : hasAnyOf(cases.flat()), then: { oneOf: cases.map(hasAnyOf) } }, ...inner];
  });
}

function namesIn(children: Children): string[] {
  return children.flatMap((child) =>
    child.kind === 'choice' ? child.cases.flatMap((each) => namesIn(each.children)) : memberName(child),
  );
}

function hasAnyOf(names: readonly string[]): Part {
  return names.length === 1 ? { required: names } : { anyOf: names.map((name) => ({ required: [name] })) };
}
