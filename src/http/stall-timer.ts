const CHECKS = 4;
/** PINGs and keep-alives alone come to less. */
const PROGRESS_BYTES = 4096;

/**
 * Calls `onStall` once `delayMs` have passed with no progress, unless the result is cleared as an interval first.
 * `countBytes` gives undefined when it cannot tell. It is first asked at the first check, which few writes live to see.
 */
export function startStallTimer(
  delayMs: number,
  countBytes: () => number | undefined,
  onStall: () => void,
): NodeJS.Timeout {
  let counted = -Infinity;
  let quietChecks = 0;
  const timer = setInterval(
    () => {
      const bytes = countBytes();
      if (bytes !== undefined && bytes - counted >= PROGRESS_BYTES) {
        counted = bytes;
        quietChecks = 0;
        return;
      }
      quietChecks += 1;
      if (quietChecks < CHECKS) return;
      clearInterval(timer);
      onStall();
    },
    Math.ceil(delayMs / CHECKS),
  );
  return timer;
}
