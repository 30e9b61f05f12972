import { bareEntry } from '../../data/bare-entry.js';
import { encodeToString } from '../../data/codecs/encode-to-string.js';
import { escapeAttribute } from '../../data/codecs/xml/escape-xml.js';
import { leafNode } from '../../data/node.js';
import { type PathStep, splitKey } from '../../yang/instance-path.js';
import type { Schema, SchemaNode, ValueSchema } from '../../yang/schema.js';
import { parseValue } from '../../yang/values/parse-value.js';
import type { Value } from '../../yang/values/value.js';

/** The element that a step names, around some XML. An entry's keys come first, in their order (RFC 7950 §7.8.5). */
export function writeStep({ schema: node, key }: PathStep, content: string, schema: Schema): string {
  if (key === undefined) return writeElement(node, content);
  if (node.kind === 'leaf-list')
    return encodeToString([leafNode(node, valueOfKey(node, key, schema))], 'xml', { schema });
  const keys = encodeToString(bareEntry(schema, node, splitKey(key)).children, 'xml', { schema });
  return writeElement(node, keys + content);
}

export function writeElement({ name, module }: SchemaNode, content: string): string {
  return `<${name} xmlns="${escapeAttribute(module.namespace)}"${content === '' ? '/>' : `>${content}</${name}>`}`;
}

export function valueOfKey(leaf: ValueSchema, text: string, schema: Schema): Value {
  return parseValue(leaf.valueTypes, text, 'text', { schema, prefixes: undefined, defaultModule: leaf.module.name });
}
