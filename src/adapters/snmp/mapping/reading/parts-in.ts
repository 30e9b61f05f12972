import type { InstancePath } from '../../../../yang/instance-path.js';
import type { InstanceSchema } from '../../../../yang/schema.js';
import type { Scope } from '../../../device/device-session.js';

/** What one path of a scope asks of a list or a container. */
export interface Part {
  /** Undefined for all entries. */
  readonly key: string | undefined;
  /** The deepest node that it names below. Undefined for the whole. */
  readonly node: InstanceSchema | undefined;
}

export function partsIn(scope: Scope, place: InstancePath): Part[] {
  return scope
    .filter((path) => place.every(({ schema }, depth) => (path[depth]?.schema ?? schema) === schema))
    .map((path) => ({ key: path[place.length - 1]?.key, node: path.slice(place.length).at(-1)?.schema }));
}

export function asksFor({ node }: Part, leaf: InstanceSchema): boolean {
  return node === undefined || node === leaf || node === leaf.dataParent;
}
