import type { Oid, SnmpValue } from '../../../adapters/snmp/mib-mapping.js';
import type { Clock } from '../../../clock.js';
import { ObjectTable } from './object-table.js';

const SYSTEM = '1.3.6.1.2.1.1';
const IF_NUMBER = '1.3.6.1.2.1.2.1.0';
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const UP = 1;
const DOWN = 2;
const ETHERNET = 6;

const text = (value: string): SnmpValue => ({ type: 'octets', value: Buffer.from(value) });
const integer = (value: number): SnmpValue => ({ type: 'integer', value });

/** A switch with the system group of SNMPv2-MIB and the two main tables of IF-MIB. Ports count traffic while they are up. */
export function simulateSwitch(ports: number, clock: Pick<Clock, 'now'>): ObjectTable {
  const table = new ObjectTable();
  const startedAt = clock.now();
  const uptimeMs = (): number => Math.max(0, clock.now() - startedAt);
  table.put(`${SYSTEM}.1.0`, () => text(`A simulated switch with ${ports} ports`));
  // RFC 5612 keeps this enterprise number for examples.
  table.put(`${SYSTEM}.2.0`, () => ({ type: 'oid', value: '1.3.6.1.4.1.32473.1' }));
  table.put(`${SYSTEM}.3.0`, () => ticks(uptimeMs()));
  putText(table, `${SYSTEM}.4.0`, 'noc@example.com', 255);
  putText(table, `${SYSTEM}.5.0`, 'switch', 255);
  putText(table, `${SYSTEM}.6.0`, 'Simulated', 255);
  table.put(`${SYSTEM}.7.0`, () => integer(2));
  table.put(IF_NUMBER, () => integer(ports));
  for (let port = 1; port <= ports; port++) putPort(table, port, uptimeMs);
  return table;
}

function putPort(table: ObjectTable, port: number, uptimeMs: () => number): void {
  let status = UP;
  let changedAtMs = 0;
  let earlierUpMs = 0;
  const upMs = (): number => earlierUpMs + (status === UP ? uptimeMs() - changedAtMs : 0);
  const count = (perSecond: number): number => Math.floor((upMs() * perSecond * port) / 1000);
  const counter32 = (perSecond: number) => (): SnmpValue => ({ type: 'counter32', value: count(perSecond) % 2 ** 32 });
  const counter64 = (perSecond: number) => (): SnmpValue => ({ type: 'counter64', value: BigInt(count(perSecond)) });
  const put = (entry: Oid, column: number, value: SnmpValue | (() => SnmpValue)): void =>
    table.put(`${entry}.${column}.${port}`, typeof value === 'function' ? value : () => value);

  put(IF_ENTRY, 1, integer(port));
  put(IF_ENTRY, 2, text(`Simulated port ${port}`));
  put(IF_ENTRY, 3, integer(ETHERNET));
  put(IF_ENTRY, 4, integer(1500));
  put(IF_ENTRY, 5, { type: 'gauge32', value: 1e9 });
  put(IF_ENTRY, 6, { type: 'octets', value: Uint8Array.of(2, 0, 0, 0, port >> 8, port) });
  table.put(
    `${IF_ENTRY}.7.${port}`,
    () => integer(status),
    (wanted) => {
      if (wanted?.type !== 'integer') return 'wrongType';
      if (wanted.value !== UP && wanted.value !== DOWN) return 'wrongValue';
      const next = wanted.value;
      return () => {
        if (next === status) return;
        earlierUpMs = upMs();
        changedAtMs = uptimeMs();
        status = next;
      };
    },
  );
  put(IF_ENTRY, 8, () => integer(status));
  put(IF_ENTRY, 9, () => ticks(changedAtMs));
  // RFC 2863: ifInOctets, ifInUcastPkts and their outward twins, and then the discards and errors.
  for (const [column, rate] of Object.entries({ 10: 125_000, 11: 150, 16: 80_000, 17: 100 })) {
    put(IF_ENTRY, Number(column), counter32(rate));
  }
  for (const column of [13, 14, 15, 19, 20]) put(IF_ENTRY, column, counter32(0));

  put(IF_X_ENTRY, 1, text(`port${port}`));
  for (const [at, rate] of [3, 1, 2, 1].entries()) put(IF_X_ENTRY, 2 + at, counter32(rate));
  for (const [at, rate] of [125_000, 150, 3, 1, 80_000, 100, 2, 1].entries()) put(IF_X_ENTRY, 6 + at, counter64(rate));
  put(IF_X_ENTRY, 15, { type: 'gauge32', value: 1000 });
  put(IF_X_ENTRY, 17, integer(1));
  putText(table, `${IF_X_ENTRY}.18.${port}`, '', 64);
  put(IF_X_ENTRY, 19, ticks(0));
}

function putText(table: ObjectTable, oid: Oid, initial: string, longest: number): void {
  let current = text(initial);
  table.put(
    oid,
    () => current,
    (wanted) => {
      if (wanted?.type !== 'octets') return 'wrongType';
      if (wanted.value.length > longest) return 'wrongLength';
      return () => {
        current = wanted;
      };
    },
  );
}

function ticks(milliseconds: number): SnmpValue {
  return { type: 'timeticks', value: Math.floor(milliseconds / 10) % 2 ** 32 };
}
