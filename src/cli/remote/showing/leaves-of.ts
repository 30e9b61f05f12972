import { isObject, type JsonObject, nodeNamesOf } from '../../../client/json.js';
import { escapeControls, jsonLine } from './escape-controls.js';

export type Leaf = readonly [path: string, value: unknown];

/** The leaves below an object, through its containers. A list stays one value. */
export function leavesOf(object: JsonObject, prefix = ''): Leaf[] {
  return nodeNamesOf(object).flatMap((name): Leaf[] => {
    const [path, value] = [prefix + escapeControls(name), object[name]];
    return isBranch(value) ? leavesOf(value, `${path}/`) : [[path, value]];
  });
}

export function isBranch(value: unknown): value is JsonObject {
  return isObject(value) && nodeNamesOf(value).length > 0;
}

export function isList(value: unknown): value is readonly [JsonObject, ...JsonObject[]] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

/** On one line. A leaf of the type `empty`, which JSON writes as `[null]`, is there or not. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string') return value === '' ? '""' : escapeControls(value);
  if (value === null) return '(set)';
  if (isList(value)) return value.map((entry) => `{${formatPairs(entry)}}`).join(' ');
  return Array.isArray(value) ? value.map(formatValue).join(', ') : jsonLine(value);
}

/** As `name=value`, with quotes where a value could be taken for more than one. */
export function formatPairs(object: JsonObject): string {
  const word = (value: unknown): string => {
    if (Array.isArray(value) && !isList(value)) return value.map(word).join(',');
    return typeof value === 'string' && /[\s",{}]/.test(value) ? jsonLine(value) : formatValue(value);
  };
  return leavesOf(object)
    .map(([path, value]) => `${path}=${word(value)}`)
    .join(' ');
}
