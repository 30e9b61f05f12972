import type { Work } from '../../work.js';

/** A key whose value or place may differ between two maps. */
export interface EntryChange<Value> {
  readonly key: string;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

type Entries<Value> = readonly { readonly key: string; readonly value: Value }[];

const ENTRIES_IN_A_STEP = 256;

/** Matches entries by key: first those that are only in `older`, then those of `newer` in their order. */
export function* pairing<Value>(older: Entries<Value>, newer: Entries<Value>): Work<EntryChange<Value>[]> {
  // An entry mostly stands where it stood, which spares it the look-up.
  let displaced: Map<string, Value> | undefined;
  let index = 0;
  for (const { key, value } of older) {
    if (newer[index++]?.key !== key) displaced = (displaced ?? new Map<string, Value>()).set(key, value);
    if (index % ENTRIES_IN_A_STEP === 0) yield;
  }
  const present: EntryChange<Value>[] = [];
  for (const { key, value } of newer) {
    const old = older[present.length];
    present.push({ key, before: old?.key === key ? old.value : displaced?.get(key), after: value });
    displaced?.delete(key);
    if (present.length % ENTRIES_IN_A_STEP === 0) yield;
  }
  if (displaced === undefined) return present;
  const gone: EntryChange<Value>[] = [];
  for (const [key, before] of displaced)
    if (gone.push({ key, before, after: undefined }) % ENTRIES_IN_A_STEP === 0) yield;
  return gone.concat(present);
}
