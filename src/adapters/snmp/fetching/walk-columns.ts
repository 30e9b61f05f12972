import type { Varbind } from 'net-snmp';
import type { Binding, Oid } from '../mib-mapping.js';
import { TAG } from '../wire/tags.js';
import { compareOids } from './compare-oids.js';
import type { Fetcher } from './fetcher.js';

interface Walk {
  /** The column's OID and a dot. */
  readonly prefix: string;
  readonly bindings: Binding[];
  last: Oid;
  /** Kept from the first step backwards on. Some agents sort their rows wrongly, and yet come to an end. */
  seen: Set<Oid> | undefined;
  isDone: boolean;
}

/** Walks the columns side by side, and gives their values, column after column. */
export async function walkColumns(columns: readonly Oid[], fetcher: Fetcher): Promise<Binding[]> {
  const walks = columns.map(
    (column): Walk => ({ prefix: `${column}.`, bindings: [], last: column, seen: undefined, isDone: false }),
  );
  let most = Number.POSITIVE_INFINITY;
  for (let left = walks; left.length > 0; left = left.filter(({ isDone }) => !isDone)) {
    const size = Math.min(most, fetcher.batchSize);
    const batch = left.slice(0, size);
    const oids = batch.map(({ last }) => last);
    const repetitions = fetcher.hasBulk ? Math.floor(size / batch.length) : 1;
    const { status, culprit, varbinds } = await fetcher.ask(
      fetcher.hasBulk ? { kind: 'get-bulk', oids, repetitions } : { kind: 'get-next', oids },
    );
    if (status === 'noError') {
      varbinds.forEach((varbind, index) => {
        const walk = batch[index % batch.length];
        if (walk !== undefined && !walk.isDone) step(walk, varbind, fetcher);
      });
      continue;
    }
    // With repetitions, the fault may lie further on, even beyond the column.
    const asked = batch.length * repetitions;
    const failed = asked === 1 ? batch[0] : status !== 'tooBig' && repetitions === 1 ? batch[culprit] : undefined;
    if (failed === undefined) {
      most = Math.ceil(asked / 2);
      continue;
    }
    // RFC 3584 §4.2.2: noSuchName is v1's endOfMibView.
    if (status !== 'noSuchName') fetcher.missed.add(failed.prefix.slice(0, -1));
    failed.isDone = true;
    most = Number.POSITIVE_INFINITY;
  }
  return ([] as Binding[]).concat(...walks.map(({ bindings }) => bindings));
}

function step(walk: Walk, varbind: Varbind, fetcher: Fetcher): void {
  const { oid } = varbind;
  if (varbind.type === TAG.endOfMibView) {
    walk.isDone = true;
    return;
  }
  const isWithin = oid.startsWith(walk.prefix);
  const isOnward = compareOids(walk.last, oid, isWithin ? walk.prefix.length - 1 : 0) < 0;
  if (!isWithin && isOnward) {
    walk.isDone = true;
    return;
  }
  if (!isOnward) walk.seen ??= new Set([walk.last, ...walk.bindings.map((binding) => binding.oid)]);
  if (!isWithin || walk.seen?.has(oid)) {
    throw fetcher.refuse(`Its walk goes round in a circle: after ${walk.last} it comes back to ${oid}.`);
  }
  walk.seen?.add(oid);
  walk.last = oid;
  fetcher.collect(varbind, walk.bindings);
}
