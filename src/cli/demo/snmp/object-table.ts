import { compareOids } from '../../../adapters/snmp/fetching/compare-oids.js';
import type { Oid, SnmpValue } from '../../../adapters/snmp/mib-mapping.js';
import type { ErrorStatus } from '../../../adapters/snmp/wire/error-status.js';
import { type Bytes, encodeOid } from './encode-ber.js';

export interface Instance {
  readonly oid: Oid;
  readonly encodedOid: Bytes;
  readonly read: () => SnmpValue;
  readonly prepare: Prepare | undefined;
}

/** The first phase of a SET: it gives an error, or what carries the write out. */
export type Prepare = (value: SnmpValue | undefined) => ErrorStatus | (() => void);

/** What a simulated agent shows, in the order of a walk. */
export class ObjectTable {
  readonly #instances: Instance[] = [];

  put(oid: Oid, read: () => SnmpValue, prepare?: Prepare): void {
    this.remove(oid);
    this.#instances.splice(this.#indexAfter(oid), 0, { oid, encodedOid: encodeOid(oid), read, prepare });
  }

  remove(oid: Oid): void {
    if (this.get(oid) !== undefined) this.#instances.splice(this.#indexAfter(oid) - 1, 1);
  }

  get(oid: Oid): Instance | undefined {
    const instance = this.#instances[this.#indexAfter(oid) - 1];
    return instance?.oid === oid ? instance : undefined;
  }

  /** Up to `count` of the instances that follow an OID. */
  after(oid: Oid, count: number): Instance[] {
    const index = this.#indexAfter(oid);
    return this.#instances.slice(index, index + count);
  }

  prepare(oid: Oid, value: SnmpValue | undefined): ReturnType<Prepare> {
    const instance = this.get(oid);
    return instance === undefined ? 'noCreation' : (instance.prepare?.(value) ?? 'notWritable');
  }

  #indexAfter(oid: Oid): number {
    let low = 0;
    let high = this.#instances.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareOids(this.#instances[middle]?.oid ?? oid, oid) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
