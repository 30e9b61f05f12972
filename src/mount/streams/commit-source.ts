import type { Notification } from '../notification.js';

/** A commit that is on disk, in a record from which its events can be made again. */
export interface LoggedCommit {
  readonly sequence: number;
  readonly time: number;
  /** The size of its record. */
  readonly bytes: number;
  /** At least one. */
  readonly events: readonly Notification[];
}

/** The same, as the log gives it back. */
export interface StoredCommit extends Omit<LoggedCommit, 'events'> {
  /** As watchers had them, with undefined for one that does not fit the present modules. */
  events(): Promise<readonly (Notification | undefined)[]>;
}

/** An adapter's log of commits. The NETCONF stream replays from it, so that an edit costs no second write. */
export interface CommitSource {
  /** The sequence number of the last commit that `onCommit` has had. */
  last(): number;
  read(after: number): AsyncIterable<StoredCommit>;
  /** Says that replay needs only the commits after this one. It never rejects. */
  keepAfter(sequence: number): Promise<void>;
}
