/** An object of the document. A member that is undefined is left out. */
export type Part = { readonly [member: string]: unknown };

export const DATA_TYPE = 'application/yang-data+json';

export function referenceTo(kind: 'schemas' | 'parameters' | 'responses' | 'headers', name: string): Part {
  return { $ref: `#/components/${kind}/${name}` };
}

/** An object with one member. */
export function wrapperOf(name: string, schema: Part): Part {
  return { type: 'object', required: [name], properties: { [name]: schema }, additionalProperties: false };
}

export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length === 0 ? undefined : items;
}
