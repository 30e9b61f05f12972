import { setFlagsFromString } from 'node:v8';
import { countPauses } from '../work.js';

/** How far the heap may grow between collections. V8's own choice is up to 300%. */
const GROWTH_PERCENT = 35;
/** Work that paused this often has left garbage worth collecting. */
const PAUSES_IN_A_BURST = 100;
const CHECK_EVERY_MS = 500;
/** V8 starts to collect once 64 MiB more than at the last collection are held outside its heap. */
const BALLAST_BYTES = 96 * 2 ** 20;

/** Trades a little time for memory. It acts on the whole process, so a program that embeds the gateway is spared it. */
export function keepHeapSmall(): void {
  const isChosen = process.execArgv.some((flag) => /^--heap[-_]growing[-_]percent/.test(flag));
  if (!isChosen) setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  let [atLastCheck, atLastCollection] = [0, 0];
  setInterval(() => {
    const pauses = countPauses();
    if (pauses === atLastCheck && pauses - atLastCollection >= PAUSES_IN_A_BURST) {
      atLastCollection = pauses;
      startCollection();
    }
    atLastCheck = pauses;
  }, CHECK_EVERY_MS).unref();
}

/**
 * After a burst, V8 would wait until the heap outgrew its peak. `gc()` would stop all requests, whereas this collection
 * runs beside them. The buffer is never touched, so it takes no memory.
 */
function startCollection(): void {
  try {
    Buffer.allocUnsafeSlow(BALLAST_BYTES);
  } catch (error) {
    // Under a limit on address space there may be no room for it, and V8 has then collected in the attempt.
    if (!(error instanceof RangeError)) throw error;
  }
}
