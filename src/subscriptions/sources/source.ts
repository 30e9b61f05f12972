import type { Caller } from '../../mount/datastore-adapter.js';
import type { Notification } from '../../mount/notification.js';
import type { Bookmark } from '../../mount/streams/replay-log.js';
import type { Terms } from '../terms/terms.js';

/** Makes a subscription's notifications, from the moment it is created. */
export interface Source {
  /** The receiver is ready again, or is now judged by other rights. */
  resume?(): void;
  /** Sends the whole selection again. */
  resync?(): void;
  /** Goes on under new terms without losing its place. A source that has no place is started anew. */
  adopt?(terms: Terms): void;
  /** Sends what it holds back, if the receiver can take it. */
  flush?(): void;
  /** Sends all that is due so far, or up to a place in its stream, however long that takes. Then it calls `done`. */
  finish?(done: () => void, at: Bookmark | undefined): void;
  stop(): void;
}

/** A notification on its way to one reader. */
export interface Outgoing {
  readonly notification: Notification;
  /** This reader's values for the blanks of a notification that is shared. */
  readonly blanks?: readonly string[];
  /** Where the reader can resume after it. */
  readonly id?: string | undefined;
}

export type SuspensionReason =
  'insufficient-resources' | 'unsupportable-volume' | 'period-unsupported' | 'update-too-big' | 'sync-too-big';

/** A subscription, as its source sees it. */
export interface Receiver {
  readonly id: number;
  /** As they last logged in, which decides their rights. */
  readonly owner: Caller;
  /** A source spares itself the work unless it is `ready`, and is resumed when it is so again. */
  readonly state: 'ready' | 'full' | 'failed' | 'closed';
  /**
   * For a source that can wait. After a no, it is resumed once there is room. One that is not yet behind may fill the
   * whole queue, since a small log could drop a burst before it is read.
   */
  askForRoom(isBehind: boolean): boolean;
  /** After `full`, the subscriber has been told of a suspension. After `too-big`, that is up to the source. */
  send(outgoing: Outgoing): 'sent' | 'full' | 'too-big';
  /** Moves a resumable reader's place on, with no notification. */
  mark(id: string): void;
  /** Counts an event that the filter or the access rules held back. */
  exclude(): void;
  /** Suspends the subscription until the next `send` or `recover`, and resumes the source after a pause. */
  fail(reason: SuspensionReason, cause: unknown): void;
  /** Suspends it until the next `send` or `recover`, however long that takes: the data's source cannot be reached. */
  stall(cause: unknown): void;
  /** The source has done its work without fault, but has nothing to send. */
  recover(): void;
  /** Tells of events that are lost for good, by a suspension that ends at once. */
  lose(reason: SuspensionReason, cause: unknown): void;
  completeReplay(): void;
  /** The stream is gone. */
  loseStream(): void;
}
