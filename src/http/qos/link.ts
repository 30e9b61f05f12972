/** What a scheduler can do with its connection, besides writing to it. */
export interface Link {
  /** All that has been handed to the kernel. */
  readonly sentBytes: number;
  /** Limits what lies unsent in the kernel. False if the system cannot. */
  limitUnsent(bytes: number): boolean;
  /** Calls back once the peer has read all that was sent so far. False, with no call, if the peer cannot be asked. */
  ping(onAnswer: (roundTripMs: number) => void): boolean;
}
