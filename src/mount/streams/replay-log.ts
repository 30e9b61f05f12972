import type { Notification } from '../notification.js';

/** A place between two events of one stream, as printable ASCII. A place has one text, which holds after a restart. */
export type Bookmark = string;

export interface LoggedEvent {
  /** Undefined in the place of events that are lost: they have aged out, or do not fit the present modules. */
  readonly event: Notification | undefined;
  /** The place after it. */
  readonly bookmark: Bookmark;
}

/** A stream's past, in the order in which its listeners had it. */
export interface ReplayLog {
  /** Milliseconds since 1970, as are the other times. */
  readonly creationTime: number;
  /** The time of the last event that has been dropped. */
  readonly agedTime: number | undefined;
  /** The place after the last event that listeners have had. */
  readonly end: Bookmark;
  /** A place before which no event that is kept has an event time at or after this one. Later ones may be older. */
  findTime(time: number): Promise<Bookmark>;
  /** Whether a text from outside is a bookmark that this log has given out, or could have. */
  isBookmark(text: string): boolean;
  isBefore(one: Bookmark, other: Bookmark): boolean;
  /** The events between two places, fetched as they are asked for. Read to its end, the last bookmark is `upTo`. */
  read(after: Bookmark, upTo: Bookmark): AsyncIterable<LoggedEvent>;
}
