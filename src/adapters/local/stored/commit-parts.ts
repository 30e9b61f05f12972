import { randomBytes } from 'node:crypto';
import type { Change } from '../../../data/edit.js';
import type { Row } from '../../../mount/stored/row.js';
import { type StoredChange, storeWithoutRows } from '../../../mount/stored/stored-change.js';
import { BATCH_CHARACTERS, charactersOf, writeRows } from '../../../mount/stored/write-rows.js';
import type { Storage } from '../../../storage/storage.js';
import { atOnce, giveWay, inSlices, type Work } from '../../../work.js';

// The changes of a long commit lie in a log of their own, which is written and read a record at a time.

const PARTS_LOGS = 'running/parts/';
const CHARACTERS_AROUND_A_PATH = 48;

/** What a commit did, or what leads back. */
export type Side = 'changes' | 'undo';

/** Names the log, and says how many records each side has. Those of `changes` come first. */
export interface Parts extends Readonly<Record<Side, number>> {
  readonly log: string;
  readonly bytes: number;
}

interface Part {
  /** More rows for the last change of the part before. */
  readonly rows?: readonly Row[];
  readonly changes: StoredChange[];
}

/** Undefined if they need more than one. */
export function inOnePart(changes: readonly Change[]): readonly StoredChange[] | undefined {
  const parts = splitChanges(changes);
  const first = atOnce(takingPart(parts));
  return atOnce(takingPart(parts)) === undefined ? first?.changes : undefined;
}

/** There is always a first part. Undefined stands for a step towards the next. */
function* splitChanges(changes: readonly Change[]): Generator<Part | undefined> {
  let part: Part = { changes: [] };
  let characters = 0;
  for (const change of changes) {
    if (characters >= BATCH_CHARACTERS) {
      yield part;
      part = { changes: [] };
      characters = 0;
    }
    const batches = 'node' in change ? writeRows(change.node, 'commit') : undefined;
    const rows: Row[] | undefined = batches?.next().value;
    const stored = { ...storeWithoutRows(change), rows };
    part.changes.push(stored);
    characters += CHARACTERS_AROUND_A_PATH + stored.path.length + charactersIn(rows ?? []);
    for (const more of batches ?? []) {
      yield part;
      part = { rows: more, changes: [] };
      characters = charactersIn(more);
    }
    yield undefined;
  }
  yield part;
}

function* takingPart(parts: Iterator<Part | undefined>): Work<Part | undefined> {
  for (let step = parts.next(); !step.done; step = parts.next()) {
    if (step.value !== undefined) return step.value;
    yield;
  }
  return undefined;
}

export async function writeParts(
  storage: Storage,
  id: number,
  sides: Readonly<Record<Side, readonly Change[]>>,
): Promise<Parts> {
  // A commit that fails leaves its number to the next.
  const parts = { log: `${id}-${randomBytes(6).toString('hex')}`, changes: 0, undo: 0, bytes: 0 };
  const log = storage.log(PARTS_LOGS + parts.log);
  try {
    for (const side of ['changes', 'undo'] as const) {
      const rest = splitChanges(sides[side]);
      for (let part = await inSlices(takingPart(rest)); part !== undefined; part = await inSlices(takingPart(rest))) {
        const data = JSON.stringify(part);
        await log.append({ time: 0, data });
        parts[side] += 1;
        parts.bytes += Buffer.byteLength(data);
        await giveWay();
      }
    }
  } catch (error) {
    await discardParts(storage, parts);
    throw error;
  }
  return parts;
}

/** For a commit that has failed, since its parts may be what has filled the disk. If this fails too, they go later. */
export async function discardParts(storage: Storage, parts: Parts): Promise<void> {
  await Promise.allSettled([storage.log(PARTS_LOGS + parts.log).delete()]);
}

/** Undefined unless all are there. */
export async function readParts(storage: Storage, parts: Parts, side: Side): Promise<StoredChange[] | undefined> {
  let expected = side === 'changes' ? 1 : parts.changes + 1;
  const end = expected + parts[side];
  const changes: (StoredChange & { rows?: Row[] })[] = [];
  for await (const { sequence, data } of storage.log(PARTS_LOGS + parts.log).read({ sequence: expected })) {
    if (sequence !== expected) return undefined;
    const part: { rows?: Row[]; changes: typeof changes } = JSON.parse(data);
    for (const row of part.rows ?? []) changes.at(-1)?.rows?.push(row);
    for (const change of part.changes) changes.push(change);
    expected += 1;
    if (expected === end) return changes;
    await giveWay();
  }
  return undefined;
}

/** Drops those of the commits with some numbers, whether or not the commits came to be. */
export async function dropParts(storage: Storage, isToGo: (id: number) => boolean): Promise<void> {
  for (const name of await storage.logNames(PARTS_LOGS)) {
    if (isToGo(Number.parseInt(name.slice(PARTS_LOGS.length), 10))) await storage.log(name).delete();
  }
}

function charactersIn(rows: readonly Row[]): number {
  return rows.reduce((sum, row) => sum + charactersOf(row), 0);
}
