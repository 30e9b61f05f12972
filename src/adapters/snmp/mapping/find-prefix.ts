import type { Oid } from '../mib-mapping.js';

/** The longest OID among the keys of `known` that `oid` lies below. */
export function findPrefix(known: Pick<ReadonlySet<Oid>, 'has'>, oid: Oid): Oid | undefined {
  for (let end = oid.lastIndexOf('.'); end > 0; end = oid.lastIndexOf('.', end - 1)) {
    const prefix = oid.slice(0, end);
    if (known.has(prefix)) return prefix;
  }
  return undefined;
}
