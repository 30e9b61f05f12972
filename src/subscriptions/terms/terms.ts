import { parseTime } from '../../clock.js';
import type { Document, Encoding } from '../../data/document.js';
import type { Datastore } from '../../mount/datastore-adapter.js';
import type { EventStream } from '../../mount/streams/event-stream.js';
import type { Bookmark, ReplayLog } from '../../mount/streams/replay-log.js';
import type { SharedEventFilter, SharedSelectionFilter } from '../sharing/shared-filter.js';

/** What a subscriber asked for, checked and ready to use. */
export interface Terms {
  readonly target: StreamTarget | DatastoreTarget;
  /** A `date-and-time` */
  readonly stopTime: string | undefined;
  readonly encoding: Encoding;
  readonly qos: Qos;
}

export type TargetKind = Terms['target']['kind'];

export interface StreamTarget {
  readonly kind: 'stream';
  readonly stream: EventStream;
  /** The log that the stream had then. */
  readonly log: ReplayLog | undefined;
  readonly selection: Selection;
  readonly filter: SharedEventFilter;
  readonly replay: Replay | undefined;
  readonly isResumable: boolean;
}

/** RFC 8639 §2.4.2.1 */
export interface Replay {
  /** The `date-and-time` that was asked for. */
  readonly startTime: string;
  /** The same, in milliseconds since 1970. */
  readonly startsAt: number;
  /** Set if the log does not reach that far back. */
  readonly revisedStartTime: string | undefined;
  readonly from: Bookmark;
  /** The log's end when the subscription was established. */
  readonly until: Bookmark;
}

export interface DatastoreTarget {
  readonly kind: 'datastore';
  /** The identity that the subscriber used. */
  readonly identity: string;
  readonly datastore: Datastore;
  readonly selection: Selection;
  readonly filter: SharedSelectionFilter;
  readonly trigger: Periodic | OnChange;
}

export interface Periodic {
  readonly kind: 'periodic';
  readonly periodMs: number;
  /** A `date-and-time` */
  readonly anchorTime: string | undefined;
}

export interface OnChange {
  readonly kind: 'on-change';
  readonly dampeningMs: number;
  readonly syncOnStart: boolean;
  readonly excludedChanges: readonly string[];
  readonly hasCommitId: boolean;
}

/** At most one of these. With none, all passes. */
export interface WrittenFilter {
  readonly xpath?: string | undefined;
  readonly subtree?: Document | undefined;
  readonly jsonpath?: string | undefined;
}

export interface Selection extends WrittenFilter {
  /** Set for one of the named filters. */
  readonly name?: string | undefined;
}

/** RFC 8639 §2.3 */
export interface Qos {
  readonly dscp?: number | undefined;
  readonly weighting?: number | undefined;
  readonly dependency?: number | undefined;
}

export const MS_PER_CENTISECOND = 10;

export function timingOf({ periodMs, anchorTime }: Periodic): { periodMs: number; anchor: number | undefined } {
  return { periodMs, anchor: anchorTime === undefined ? undefined : parseTime(anchorTime) };
}

export function syncsOnStart({ target }: Terms): boolean {
  return target.kind === 'datastore' && target.trigger.kind === 'on-change' && target.trigger.syncOnStart;
}
