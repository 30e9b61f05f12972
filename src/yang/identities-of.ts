import type { Schema } from './schema.js';
import type { Identity, IdentityrefType } from './types/type.js';

const derivedBySchema = new WeakMap<Schema, Map<Identity | undefined, Identity[]>>();

/** The values of an identityref, each as `module:name`. */
export function identitiesOf({ bases }: IdentityrefType, schema: Schema): string[] {
  const candidates = derivedIn(schema).get(bases[0]) ?? [];
  return candidates
    .filter(({ ancestors }) => bases.every((base) => ancestors.has(base)))
    .map(({ qualifiedName }) => qualifiedName);
}

function derivedIn(schema: Schema): ReadonlyMap<Identity | undefined, readonly Identity[]> {
  let derived = derivedBySchema.get(schema);
  if (derived === undefined) {
    derived = new Map();
    for (const identity of schema.identities.values()) {
      for (const ancestor of identity.ancestors) {
        const found = derived.get(ancestor) ?? [];
        derived.set(ancestor, found);
        found.push(identity);
      }
    }
    derivedBySchema.set(schema, derived);
  }
  return derived;
}
