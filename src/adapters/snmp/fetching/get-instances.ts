import type { Binding, Oid } from '../mib-mapping.js';
import type { Fetcher } from './fetcher.js';

/** Gets those of the instances that exist, in as few GETs as the agent allows. */
export async function getInstances(oids: readonly Oid[], fetcher: Fetcher): Promise<Binding[]> {
  const bindings: Binding[] = [];
  const left = [...oids];
  let most = Number.POSITIVE_INFINITY;
  while (left.length > 0) {
    const batch = left.slice(0, Math.min(most, fetcher.batchSize));
    const { status, culprit, varbinds } = await fetcher.ask({ kind: 'get', oids: batch });
    if (status === 'noError') {
      if (varbinds.length !== batch.length || varbinds.some(({ oid }, index) => oid !== batch[index])) {
        throw fetcher.refuse(`Its reply to a GET of ${batch[0]} names other objects than were asked for.`);
      }
      for (const varbind of varbinds) fetcher.collect(varbind, bindings);
      left.splice(0, batch.length);
    } else if (batch.length === 1 || (status !== 'tooBig' && batch[culprit] !== undefined)) {
      // RFC 3584 §4.2.2: v1 fails the whole request with noSuchName for one instance that does not exist.
      const [failed] = left.splice(batch.length === 1 ? 0 : culprit, 1);
      if (status !== 'noSuchName' && failed !== undefined) fetcher.missed.add(failed);
    } else {
      most = Math.ceil(batch.length / 2);
    }
  }
  return bindings;
}
