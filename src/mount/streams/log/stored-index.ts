import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { placeAt } from './place.js';

const count = z.int().min(0);
const name = z.string().regex(/^[0-9a-f]{1,32}$/);
const place = z.object({ commit: count, record: count, event: count, unstored: count });

const STORED_INDEX = z.object({
  /** It names the log of records. */
  id: name,
  /** It is in every bookmark, or else `id` is. A restore makes a new one. */
  epoch: name.optional(),
  origin: count,
  creationTime: z.number(),
  agedTime: z.number().optional(),
  start: place,
  spans: z.array(z.object({ end: place, bytes: count, time: z.number(), latest: z.number() })),
  gaps: z.array(z.object({ end: place, latest: z.number() })),
});

/** docs/storage.md describes it. Entries after the last span are found by reading on from there. */
export type StoredIndex = z.infer<typeof STORED_INDEX>;

export function newIndex(origin: number, creationTime: number, lastCommit: number): StoredIndex {
  return { id: newName(), origin, creationTime, start: placeAt(lastCommit, 0), spans: [], gaps: [] };
}

/** Undefined if it is damaged. */
export function parseIndex(text: string): StoredIndex | undefined {
  try {
    return STORED_INDEX.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The same index, for a copy of the log that must take none of the original's bookmarks. */
export function withNewEpoch(text: string): string {
  const index = parseIndex(text);
  return index === undefined ? text : JSON.stringify({ ...index, epoch: newName() });
}

function newName(): string {
  return randomBytes(8).toString('hex');
}
