import { type JsonObject, memberOf } from '../../client/json.js';
import { localName } from '../../client/local-name.js';
import type { NodeOutline } from '../../outline/node-outline.js';
import { textOfValue } from './text-of-value.js';

export interface PlaceStep {
  readonly node: NodeOutline;
  /** Undefined unless the step names one entry. */
  readonly keys: readonly string[] | undefined;
}

/** A path, with the schema of each step. */
export type Place = readonly PlaceStep[];

export function pathOf(place: Place): string {
  return place.map(({ node, keys }) => `/${node.name}${keys === undefined ? '' : keySuffix(keys)}`).join('');
}

export function keySuffix(keys: readonly string[]): string {
  return `=${keys.map(encodeURIComponent).join(',')}`;
}

export function keysOf(list: NodeOutline, entry: JsonObject): string[] {
  return (list.keys ?? []).map((key) => textOfValue(memberOf(entry, key)));
}

export function isWholeList({ node, keys }: PlaceStep): boolean {
  return node.kind === 'list' && keys === undefined;
}

export function isBranch({ kind }: Pick<NodeOutline, 'kind'>): boolean {
  return kind === 'container' || kind === 'list';
}

/** With its module only where a sibling has the same name. The names within one module differ. */
export function labelAmong(node: NodeOutline, siblings: readonly NodeOutline[]): string {
  const name = localName(node.name);
  const isAmbiguous = siblings.some((other) => other.module !== node.module && localName(other.name) === name);
  return isAmbiguous ? `${name} (${node.module})` : name;
}

export function labelOf({ node, keys }: PlaceStep): string {
  return keys === undefined ? localName(node.name) : labelOfKeys(keys);
}

/** An entry's keys alone, such as `1`, say too little. */
export function titleOf({ node, keys }: PlaceStep): string {
  return localName(node.name) + (keys === undefined ? '' : ` ${labelOfKeys(keys)}`);
}

export function labelOfKeys(keys: readonly string[]): string {
  return keys.map((key) => key || '""').join(', ');
}

/** An entry's list, or any other node's parent. */
export function placeAbove(place: Place): Place {
  const last = place.at(-1);
  return [...place.slice(0, -1), ...(last?.keys === undefined ? [] : [{ ...last, keys: undefined }])];
}
