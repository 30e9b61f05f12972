import { valueContextOf } from '../../../data/codecs/xml/value-context-of.js';
import { textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import type { Schema } from '../../../yang/schema.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import { readInstancePath } from '../../../yang/values/read-instance-path.js';
import { readValue } from '../../../yang/values/read-value.js';

const LONGEST_PATH = 4096;
/** RFC 6241 §4.3: a path into the request starts at its `rpc` element. */
const WAY_TO_DATA =
  /^(?:\/(?:[\w.-]+:)?rpc)?(?:\/(?:[\w.-]+:)?edit-config\/(?:[\w.-]+:)?config|\/(?:[\w.-]+:)?action)?(?=\/)/;

/** The node that an element names, as JSON has it; undefined if the schema has none. Some devices write JSON's form. */
export function errorPathOf(element: XmlElement, schema: Schema): string | undefined {
  const written = textOf(element.content).trim();
  if (written.length > LONGEST_PATH) return undefined;
  const text = written.replace(WAY_TO_DATA, '');
  const asJson = { schema, prefixes: undefined, defaultModule: undefined };
  for (const context of [valueContextOf(element, '', schema), asJson]) {
    const path = readInstancePath(text, context, readValue);
    if (!('explain' in path)) return formatInstanceIdentifier(path);
  }
  return undefined;
}
