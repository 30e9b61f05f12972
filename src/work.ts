import { setImmediate as nextTurn } from 'node:timers/promises';
import { Turns } from './turns.js';

/**
 * A computation that may be long. It yields wherever it can pause, which is usually after each list entry, and calls
 * other work with `yield*`. Its caller chooses how to run it. A function that gives work has a name in -ing.
 *
 * V8 takes microseconds to make a generator function, so on a busy path none is declared within another function.
 */
export type Work<Result = void> = Generator<void, Result, void>;

const SLICE_MS = 3;
/** Work of fewer steps never pauses, however slow the machine is. */
const STEPS_BEFORE_A_PAUSE = 64;

/** All long work shares one slice in each turn of the event loop. */
const slices = new Turns();
let pauses = 0;

/** Since the start of the process. It grows while long work is under way. */
export function countPauses(): number {
  return pauses;
}

/** For work that is asynchronous already. It resolves when the work may do its next few milliseconds. */
export function giveWay(): Promise<void> {
  pauses += 1;
  return slices.take(nextTurn);
}

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Starts at once, and lets other requests in whenever a slice of time is used up. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (let steps = 1; ; steps += 1) {
    const step = work.next();
    if (step.done) return step.value;
    if (steps < STEPS_BEFORE_A_PAUSE || performance.now() < sliceEnd) continue;
    await giveWay();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/** As `items.map`, with a step for each item. */
export function* mapping<Item, Result>(
  items: readonly Item[],
  changing: (item: Item, index: number) => Work<Result>,
): Work<Result[]> {
  // An array that grows has spare room, which a stored node would keep for good.
  const results = new Array<Result>(items.length);
  let index = 0;
  for (const item of items) {
    if (index > 0) yield;
    results[index] = yield* changing(item, index);
    index += 1;
  }
  return results;
}
