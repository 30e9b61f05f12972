import { memberName } from '../../yang/find-child.js';
import type { ValueSchema } from '../../yang/schema.js';
import { paragraphsOf } from '../as-commonmark.js';
import type { Describing } from '../describing.js';
import type { Part } from '../document-parts.js';
import { exampleValueOf } from '../examples/example-value-of.js';
import { FIXED } from '../fixed-interface.js';
import { lineageOf, type Topic } from '../outline.js';
import { plainJsonOf } from '../plain-json-of.js';
import { valueSchema } from '../schemas/value-schema.js';

export interface Url {
  readonly template: string;
  readonly parameters: readonly Part[];
}

/** Many generators put all parameters and the body side by side. */
const RESERVED = ['body', ...Object.values(FIXED.components.parameters).map(({ name }) => name)].map(normalize);

/** RFC 8040 §3.5.3. A client percent-encodes each parameter, so a key may hold a comma or a slash. */
export function urlOf(node: Topic, isEntry: boolean, describing: Describing): Url {
  const taken = new Set(RESERVED);
  const parameters: Part[] = [];
  let template = node.kind === 'rpc' ? '/restconf/operations' : '/restconf/data';
  for (const step of lineageOf(node)) {
    const keys = step === node && !isEntry ? [] : keysOf(step);
    const variables = keys.map((key) => {
      const name = claim(key.name, step.name, taken);
      parameters.push(parameterOf(name, key, step, describing));
      return `{${name}}`;
    });
    template += `/${memberName(step)}${variables.length === 0 ? '' : `=${variables.join(',')}`}`;
  }
  return { template, parameters };
}

function keysOf(node: Topic): readonly ValueSchema[] {
  if (node.kind === 'leaf-list') return [node];
  return node.kind === 'list' ? node.keys : [];
}

function claim(key: string, list: string, taken: Set<string>): string {
  let name = key;
  for (let count = 1; taken.has(normalize(name)); count += 1) name = `${list}-${key}${count > 1 ? count : ''}`;
  taken.add(normalize(name));
  return name;
}

function normalize(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function parameterOf(name: string, key: ValueSchema, list: Topic, describing: Describing): Part {
  // In a URL, the value of the type `empty` is no text at all.
  const types = key.valueTypes.filter(({ kind }) => kind !== 'empty');
  const forms = [
    ...(types.length > 0 ? [valueSchema(types, describing)] : []),
    ...(types.length < key.valueTypes.length ? [{ type: 'string', maxLength: 0 }] : []),
  ];
  const example = exampleValueOf(key, describing.schema);
  return {
    name,
    in: 'path',
    required: true,
    description: paragraphsOf(key === list ? `An entry of "${key.name}".` : `The key "${key.name}" of "${list.name}".`),
    schema: forms.length === 1 ? forms[0] : { anyOf: forms },
    example: example && (example.type.kind === 'empty' ? '' : plainJsonOf(example)),
  };
}
