import { valueContextOf } from '../../../data/codecs/xml/value-context-of.js';
import type { XmlElement } from '../../../data/document.js';
import { RestconfError } from '../../../errors.js';
import type { AnnotationSchema, Schema, ValueSchema } from '../../../yang/schema.js';
import { splitName } from '../../../yang/syntax/statement.js';
import type { ScalarType } from '../../../yang/types/type.js';
import { tryParseValue } from '../../../yang/values/parse-value.js';
import type { Value } from '../../../yang/values/value.js';

/** A value that stands in `element`. A slip that leaves no doubt is mended; what is outside its type is undefined. */
export function readDeviceValue(
  text: string,
  { valueTypes, module }: ValueSchema | AnnotationSchema,
  element: XmlElement,
  schema: Schema,
): Value | undefined {
  const context = valueContextOf(element, module.name, schema);
  const mended = (): Value | undefined => {
    const asInJson = { schema, prefixes: undefined, defaultModule: module.name };
    for (const type of valueTypes) {
      const value = tryParseValue(valueTypes, mend(text.trim(), type, schema), 'text', asInJson);
      if (value !== undefined) return value;
    }
    return undefined;
  };
  try {
    return (
      tryParseValue(valueTypes, text, 'xml', context) ??
      tryParseValue(valueTypes, text.trim(), 'xml', context) ??
      mended()
    );
  } catch (error) {
    if (error instanceof RestconfError) return undefined;
    throw error;
  }
}

function mend(text: string, type: ScalarType, schema: Schema): string {
  switch (type.kind) {
    case 'boolean':
      return text === '0' || text === '1' ? String(text === '1') : text.toLowerCase();
    case 'binary':
      return text.replace(/\s/g, '');
    case 'empty':
      return text === 'true' ? '' : text;
    case 'identityref': {
      // The prefix is missing, or is the module's own and not declared.
      const [prefix, name] = splitName(text);
      const [only, rival] = [...schema.modules.values()]
        .filter((module) => prefix === undefined || module.prefix === prefix)
        .flatMap((module) => schema.identities.get(`${module.name}:${name}`) ?? [])
        .filter(({ ancestors }) => type.bases.every((base) => ancestors.has(base)));
      return only !== undefined && rival === undefined ? only.qualifiedName : text;
    }
    default:
      return text;
  }
}
