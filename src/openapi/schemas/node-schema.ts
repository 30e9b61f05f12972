import { withDefaultTag } from '../../data/reading/annotations.js';
import { memberName } from '../../yang/find-child.js';
import { isKey } from '../../yang/is-key.js';
import { isWriteOnly } from '../../yang/is-write-only.js';
import type { ContainerSchema, DataSchema, ListSchema, MessageSchema, ValueSchema } from '../../yang/schema.js';
import type { Describing } from '../describing.js';
import { type Part, unlessEmpty } from '../document-parts.js';
import { exampleValueOf } from '../examples/example-value-of.js';
import { lineageOf } from '../outline.js';
import { plainJsonOf } from '../plain-json-of.js';
import { choiceRules } from './choice-rules.js';
import { descriptionOf } from './description-of.js';
import { valueSchema } from './value-schema.js';

type Branch = ContainerSchema | ListSchema | MessageSchema;

const ANY_OBJECT: Part = { type: 'object', additionalProperties: true };
const BEYOND_DEPTH: Part = { ...ANY_OBJECT, description: 'Its members lie below the depth of this document.' };

/** The value of a node's member in the JSON of its parent. */
export function memberSchema(node: DataSchema, describing: Describing): Part {
  const isWritten = node.config || isInInput(node);
  const maxItems = isWritten && 'maxElements' in node && node.maxElements < Infinity ? node.maxElements : undefined;
  const marks = { description: descriptionOf(node), deprecated: node.status !== 'current' || undefined };
  switch (node.kind) {
    case 'container':
      return branchSchema(node, describing);
    case 'list':
      return { type: 'array', items: branchSchema(node, describing), maxItems };
    case 'leaf': {
      const [usual] = node.defaults.map(plainJsonOf);
      // Generators take a member with a `default` to be always there, but a reply leaves out what was never set.
      return { ...leafSchema(node, describing), ...marks, 'x-yang-default': usual };
    }
    case 'leaf-list':
      return {
        type: 'array',
        items: leafSchema(node, describing),
        maxItems,
        uniqueItems: node.config || undefined,
        ...marks,
        'x-yang-default': unlessEmpty(node.defaults.map(plainJsonOf)),
      };
    case 'anydata':
      return { ...ANY_OBJECT, ...marks };
    case 'anyxml':
      return marks;
  }
}

/** One value of a leaf or a leaf-list. */
export function leafSchema(node: ValueSchema, describing: Describing): Part {
  const schema = valueSchema(node.valueTypes, describing);
  if (isWriteOnly(node)) return { ...schema, format: 'password', writeOnly: true };
  const example = exampleValueOf(node, describing.schema);
  return { ...schema, examples: example && [plainJsonOf(example)] };
}

/** A container, a list's entry or a message. */
export function branchSchema(node: Branch, describing: Describing): Part {
  const { plan, names, components } = describing;
  const isDescribed = node.kind === 'input' || node.kind === 'output' || plan.topics.has(node);
  return isDescribed ? components.refer(names.of(node), () => objectSchema(node, describing)) : BEYOND_DEPTH;
}

/** The members that a whole node must have, whatever else it holds. */
export function requiredIn(node: Branch): readonly string[] | undefined {
  const isRequired = (child: DataSchema): boolean =>
    isKey(child) ||
    (child.parent === node &&
      child.config === node.config &&
      child.conditions.length === 0 &&
      ('mandatory' in child ? child.mandatory : 'minElements' in child && child.minElements > 0));
  return unlessEmpty(node.dataChildren.filter(isRequired).map(memberName));
}

/** Members whose names start with "@" (RFC 7952 §5.2), in a form that generators pass over. */
export function annotationMembers(describing: Describing): Part {
  const { components, schema } = describing;
  const placed = components.share('placed annotations', 'annotation member', () => {
    const annotations = components.share('annotations', 'annotations', () => ({
      type: 'object',
      properties: Object.fromEntries(
        [...withDefaultTag(schema).annotations].map(([name, { valueTypes }]) => [
          name,
          valueSchema(valueTypes, describing),
        ]),
      ),
      additionalProperties: false,
    }));
    return {
      description: 'The annotations of an object, in `@`, or of a leaf, in `@name`. A leaf-list has an array of them.',
      if: { type: 'array' },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: { items: { anyOf: [annotations, { type: 'null' }] } },
      else: annotations,
    };
  });
  return { '^@': placed };
}

/** Only input has required members here: `fields`, `depth` and access rules cut replies down, and a PATCH is a part. */
function objectSchema(node: Branch, describing: Describing): Part {
  const isInput = isInInput(node);
  const members = node.dataChildren.map((child) => {
    const readOnly = (node.config && !child.config) || undefined;
    return [memberName(child), { ...memberSchema(child, describing), readOnly }];
  });
  return {
    type: 'object',
    description: descriptionOf(node),
    deprecated: node.status !== 'current' || undefined,
    required: isInput ? requiredIn(node) : undefined,
    properties: Object.fromEntries(members),
    patternProperties: annotationMembers(describing),
    additionalProperties: false,
    ...choiceRules(node.children, isInput),
  };
}

function isInInput(node: DataSchema | MessageSchema): boolean {
  return lineageOf(node).some(({ kind }) => kind === 'input');
}
