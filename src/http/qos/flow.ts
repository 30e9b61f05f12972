import type { Contender } from './round-robin.js';

/** A flow may take this much more than it is granted, so that the end of a message is not left for another turn. */
export const SLACK_BYTES = 1024;

/** One reply's bytes, as its connection's scheduler sees them. No method throws. */
export interface Flow extends Contender {
  /** False once `take` has found the end of what is waiting. The flow wakes the scheduler when there is more. */
  readonly hasMore: boolean;
  take(bytes: number, isForOneMessage: boolean): Buffer | undefined;
  /** Calls `done` when the connection has taken the bytes, or the reply has closed. */
  write(bytes: Buffer, done: () => void): void;
}

/** The part to send now, and the rest if there is any. */
export function cut(bytes: Buffer, length: number): [Buffer, Buffer | undefined] {
  return bytes.length <= length + SLACK_BYTES
    ? [bytes, undefined]
    : [bytes.subarray(0, length), bytes.subarray(length)];
}
