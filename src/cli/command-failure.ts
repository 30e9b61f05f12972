export const EXIT = {
  done: 0,
  failed: 1,
  wrongCall: 2,
  notFound: 3,
  notAllowed: 4,
  unreachable: 5,
  conflict: 6,
} as const;

/** Ends a command with an exit status of its own. The message is fit for a terminal. */
export class CommandFailure extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}
