import type { Document, Encoding } from '../../data/document.js';
import type { Filter } from '../../data/filters/filter.js';
import type { Datastore } from '../../mount/datastore-adapter.js';
import type { EventStream } from '../../mount/streams/event-stream.js';

/** What a subscriber asked for, checked and ready to use. */
export interface Terms {
  readonly target: StreamTarget | DatastoreTarget;
  readonly selection: Selection | undefined;
  /** A `date-and-time` */
  readonly stopTime: string | undefined;
  readonly encoding: Encoding;
}

export interface StreamTarget {
  readonly kind: 'stream';
  readonly stream: EventStream;
}

export interface DatastoreTarget {
  readonly kind: 'datastore';
  /** The identity that the subscriber used. */
  readonly identity: string;
  readonly datastore: Datastore;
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
}

/** A filter, as it was given and as it is applied. One that is named may have no content, and then passes all. */
export interface Selection {
  readonly name?: string;
  readonly xpath?: string;
  readonly subtree?: Document;
  readonly filter: Filter | undefined;
}

export const MS_PER_CENTISECOND = 10;
