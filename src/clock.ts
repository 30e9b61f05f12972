/** Time, passed in so that tests need not sleep. */
export interface Clock {
  /** Milliseconds since 1970 */
  now(): number;
  /** Calls `action` once, after `delay` milliseconds. The result cancels that. */
  after(delay: number, action: () => void): () => void;
}

/** `setTimeout` takes any longer delay to be 1 ms. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: Date.now,

  after(delay, action): () => void {
    let timer: NodeJS.Timeout;
    const wait = (left: number): void => {
      const next = left > LONGEST_TIMEOUT ? () => wait(left - LONGEST_TIMEOUT) : action;
      timer = setTimeout(next, Math.max(0, Math.min(left, LONGEST_TIMEOUT)));
    };
    wait(delay);
    return () => clearTimeout(timer);
  },
};

/** A valid `date-and-time` (RFC 9911), in milliseconds since 1970. */
export function parseTime(text: string): number {
  const leapSecond = /(T\d\d:\d\d):60/;
  return leapSecond.test(text) ? Date.parse(text.replace(leapSecond, '$1:59')) + 1000 : Date.parse(text);
}

/** The readers of one update mostly ask for the same millisecond. */
let lastFormatted = { time: Number.NaN, text: '' };

export function formatTime(time: number): string {
  if (time !== lastFormatted.time) lastFormatted = { time, text: new Date(time).toISOString() };
  return lastFormatted.text;
}
