import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

const COLUMNS = { local: 1, inode: 9, drops: 12 };

/** Gives a reader of Linux's count of the datagrams that this process's UDP socket on a port had no room for. */
export function countOverflows(port: number, isIPv6: boolean): () => number | undefined {
  const table = `/proc/self/net/udp${isIPv6 ? '6' : ''}`;
  const rows = (): string[][] =>
    (orNothing(() => readFileSync(table, 'latin1')) ?? '').split('\n').map((line) => line.trim().split(/ +/));
  const descriptors = orNothing(() => readdirSync('/proc/self/fd')) ?? [];
  const own = new Set(descriptors.map((name) => orNothing(() => readlinkSync(`/proc/self/fd/${name}`))));
  const isOurs = (row: readonly string[]): boolean =>
    own.has(`socket:[${row[COLUMNS.inode]}]`) && Number.parseInt(row[COLUMNS.local]?.slice(-4) ?? '', 16) === port;
  return () => {
    const drops = rows().find(isOurs)?.[COLUMNS.drops];
    return drops === undefined ? undefined : Number(drops);
  };
}

function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
