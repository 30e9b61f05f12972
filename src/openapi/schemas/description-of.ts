import { casesOf } from '../../data/choices.js';
import { showExpression } from '../../data/validation/violation.js';
import { isKey } from '../../yang/is-key.js';
import type { InstanceSchema, ValueSchema } from '../../yang/schema.js';
import { paragraphsOf } from '../as-commonmark.js';
import { isOperation, type Topic } from '../outline.js';

/** The module's own words, and then the rules that JSON Schema does not state. */
export function descriptionOf(node: Topic): string | undefined {
  const facts = [
    ...(isOperation(node) ? [] : factsOf(node)),
    ...node.conditions.map((condition) => `Only when ${showExpression(condition)}.`),
  ];
  return paragraphsOf(node.description, facts.filter(Boolean).join(' '));
}

function factsOf(node: InstanceSchema): (string | false)[] {
  return [
    isKey(node) && 'A key of the list.',
    'mandatory' in node && node.mandatory && 'Mandatory.',
    'minElements' in node && node.minElements > 0 && `The fewest entries allowed: ${node.minElements}.`,
    'orderedByUser' in node && node.orderedByUser && node.config && 'The order of the entries is kept.',
    ...('valueTypes' in node ? valueFactsOf(node) : []),
    ...(node.kind === 'list' ? node.uniques : []).map(
      (leaves) => `No two entries have the same ${leaves.map(({ name }) => name).join(' and ')}.`,
    ),
    ...casesOf(node).map(({ name, parent }) => `In the case "${name}" of the choice "${parent.name}".`),
    ...node.musts.map((must) => `It must hold that ${showExpression(must)}.`),
  ];
}

function valueFactsOf({ units, defaults, leafrefs }: ValueSchema): (string | false)[] {
  return [
    units !== undefined && `Units: ${units}.`,
    defaults.length > 0 && `Default: ${defaults.map(({ text }) => text || '""').join(', ')}.`,
    ...leafrefs.map((leafref) => `Refers to ${showExpression(leafref)}.`),
  ];
}
