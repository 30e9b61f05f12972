import type { Oid } from '../../../adapters/snmp/mib-mapping.js';
import { ERROR_STATUSES, type ErrorStatus } from '../../../adapters/snmp/wire/error-status.js';
import { TAG } from '../../../adapters/snmp/wire/tags.js';
import type { Pdu, Request } from './decode-request.js';
import { type Bytes, encodeElement, encodeInteger, encodeOid, encodeValue } from './encode-ber.js';
import type { Instance, ObjectTable } from './object-table.js';

export interface Answer {
  readonly status: ErrorStatus;
  /** From 1, or 0 for none. */
  readonly index: number;
  readonly varbinds: readonly Bytes[];
}

const MOST_VALUES = 200;

/** RFC 3416 §4.2, and for v1 RFC 3584 §4.2.2. */
export function answerRequest(request: Request, table: ObjectTable): Answer {
  const { tag, version, varbinds } = request;
  if (varbinds.length > MOST_VALUES) return { status: 'tooBig', index: 0, varbinds: [] };
  if (tag === TAG.set) return answerSet(request, table);
  if (tag === TAG.getBulk) return answerBulk(request, table);
  const isHidden = (instance: Instance | undefined): boolean => version === 0 && instance?.read().type === 'counter64';
  const found = varbinds.map(({ oid }) => {
    let instance = tag === TAG.get ? table.get(oid) : table.after(oid, 1)[0];
    while (instance && isHidden(instance)) instance = tag === TAG.get ? undefined : table.after(instance.oid, 1)[0];
    return instance;
  });
  if (version === 0 && found.includes(undefined)) return echo(request, 'noSuchName', found.indexOf(undefined) + 1);
  const absence = tag === TAG.get ? TAG.noSuchInstance : TAG.endOfMibView;
  return { status: 'noError', index: 0, varbinds: varbinds.map(({ oid }, at) => varbind(found[at], oid, absence)) };
}

/** An answer with the request's own varbinds. */
export function echo({ varbinds }: Pdu, status: ErrorStatus, index: number): Answer {
  const encoded = varbinds.map(({ oid, value }) =>
    encodeElement(TAG.sequence, encodeOid(oid), value ? encodeValue(value) : [TAG.null, 0]),
  );
  return { status, index, varbinds: encoded };
}

export function encodePdu(tag: number, id: number, { status, index, varbinds }: Answer): Bytes {
  const numbers = [id, ERROR_STATUSES.indexOf(status), index].map((number) => encodeInteger(number));
  return encodeElement(tag, ...numbers, encodeElement(TAG.sequence, ...varbinds));
}

export function encodeResponse({ version, community, id }: Request, answer: Answer): Buffer {
  const header = [encodeInteger(version), encodeElement(TAG.octets, [...Buffer.from(community)])];
  return Buffer.from(encodeElement(TAG.sequence, ...header, encodePdu(TAG.response, id, answer)));
}

function answerBulk({ varbinds, nonRepeaters, repetitions }: Request, table: ObjectTable): Answer {
  const oids = varbinds.map(({ oid }) => oid);
  const singles = oids.splice(0, Math.max(0, nonRepeaters));
  const encoded = singles.map((oid) => varbind(table.after(oid, 1)[0], oid, TAG.endOfMibView));
  const rows = Math.min(repetitions, Math.floor(MOST_VALUES / Math.max(1, oids.length)));
  const columns = oids.map((oid) => ({ oid, instances: table.after(oid, rows) }));
  for (let row = 0; row < rows; row++) {
    for (const { oid, instances } of columns) {
      encoded.push(varbind(instances[row], instances.at(-1)?.oid ?? oid, TAG.endOfMibView));
    }
  }
  return { status: 'noError', index: 0, varbinds: encoded };
}

function answerSet(request: Request, table: ObjectTable): Answer {
  const writes: (() => void)[] = [];
  for (const { oid, value } of request.varbinds) {
    const outcome = table.prepare(oid, value);
    if (typeof outcome === 'function') writes.push(outcome);
    else if (request.version > 0) return echo(request, outcome, writes.length + 1);
    else return echo(request, outcome.startsWith('wrong') ? 'badValue' : 'noSuchName', writes.length + 1);
  }
  for (const write of writes) write();
  return echo(request, 'noError', 0);
}

function varbind(instance: Instance | undefined, asked: Oid, absence: number): Bytes {
  if (instance === undefined) return encodeElement(TAG.sequence, encodeOid(asked), [absence, 0]);
  return encodeElement(TAG.sequence, instance.encodedOid, encodeValue(instance.read()));
}
