import { isBefore, type Place } from './place.js';
import type { StoredIndex } from './stored-index.js';

/** One or more entries of a log. */
export interface Span {
  readonly end: Place;
  readonly bytes: number;
  /** When the last of them arrived. */
  readonly time: number;
  /** The latest event time among them. */
  readonly latest: number;
}

/** Events in a row that listeners had, but the disk did not take. */
interface Gap {
  readonly end: Place;
  readonly latest: number;
}

/** A span is full at the greater of these, so a log of any size has a few hundred, or a few thousand at terabytes. */
const LEAST_BYTES_IN_A_SPAN = 1024 * 1024;
const SHARE_OF_A_SPAN = 1 / 256;

/** What a log holds, in outline, so that a start, a trim and a search by time each read one span at most. */
export class LogIndex {
  readonly id: string;
  /** What its bookmarks start with. */
  readonly epoch: string;
  readonly creationTime: number;
  origin: number;
  #agedTime: number | undefined;
  #start: Place;
  #bytes: number;
  readonly #spans: Span[];
  /** By the place before them, oldest first. */
  readonly #gaps: Map<string, Gap>;

  constructor({ id, epoch = id, origin, creationTime, agedTime, start, spans, gaps }: StoredIndex) {
    this.id = id;
    this.epoch = epoch;
    this.origin = origin;
    this.creationTime = creationTime;
    this.#agedTime = agedTime;
    this.#start = start;
    this.#spans = [...spans];
    this.#bytes = spans.reduce((sum, { bytes }) => sum + bytes, 0);
    this.#gaps = new Map(gaps.map((gap) => [keyOf(gap.end), gap]));
  }

  get agedTime(): number | undefined {
    return this.#agedTime;
  }

  /** The place before the first entry that is kept. */
  get start(): Place {
    return this.#start;
  }

  /** The place after the last entry that listeners have had whole. */
  get end(): Place {
    return this.#spans.at(-1)?.end ?? this.#start;
  }

  get bytes(): number {
    return this.#bytes;
  }

  get firstSpan(): Span | undefined {
    return this.#spans[0];
  }

  get gapCount(): number {
    return this.#gaps.size;
  }

  /** Says whether the entry has filled a span. */
  add({ end, bytes, time, latest }: Span): boolean {
    const full = Math.max(LEAST_BYTES_IN_A_SPAN, this.#bytes * SHARE_OF_A_SPAN);
    const open = (this.#spans.at(-1)?.bytes ?? full) < full ? this.#spans.pop() : undefined;
    const span = {
      end,
      bytes: bytes + (open?.bytes ?? 0),
      time: Math.max(time, open?.time ?? time),
      latest: Math.max(latest, open?.latest ?? latest),
    };
    this.#spans.push(span);
    this.#bytes += bytes;
    return span.bytes >= full;
  }

  /** Drops the first span, or the first entry of it. */
  drop({ end, bytes, time, latest }: Span): void {
    const first = this.#spans.shift();
    if (first === undefined) return;
    const isPart = isBefore(end, first.end);
    if (isPart) this.#spans.unshift({ ...first, bytes: first.bytes - bytes });
    this.#bytes -= isPart ? bytes : first.bytes;
    this.#start = end;
    // An event that claims a time in the future must not put the reach of the log there.
    this.#agedTime = Math.max(this.#agedTime ?? Number.NEGATIVE_INFINITY, Math.min(latest, time));
    for (const [key, gap] of this.#gaps) {
      if (!isBefore(gap.end, end)) break;
      this.#gaps.delete(key);
    }
  }

  /** Notes an event that could not be stored, and gives the place after it. */
  addUnstored(after: Place, eventTime: number): Place {
    const end = { ...after, unstored: after.unstored + 1 };
    const latest = Math.max(eventTime, this.#gaps.get(keyOf(end))?.latest ?? eventTime);
    this.#gaps.set(keyOf(end), { end, latest });
    return end;
  }

  /** The place after the gap that begins at or runs through a place, or else that place. */
  pastGap(place: Place): Place {
    return this.#gaps.size === 0 ? place : (this.#gaps.get(keyOf(place))?.end ?? place);
  }

  /** The spans that have, or have had, an event at or after this time. */
  findSpans(time: number): (readonly [from: Place, end: Place])[] {
    return this.#spans.flatMap(({ end, latest }, index) =>
      latest < time ? [] : [[this.#spans[index - 1]?.end ?? this.#start, end] as const],
    );
  }

  /** The place before the first gap with such an event. */
  findGap(time: number): Place | undefined {
    const gap = [...this.#gaps.values()].find(({ latest }) => latest >= time);
    return gap && { ...gap.end, unstored: 0 };
  }

  toJSON(): StoredIndex {
    const { id, origin, creationTime, agedTime, start } = this;
    const epoch = this.epoch === id ? undefined : this.epoch;
    return { id, epoch, origin, creationTime, agedTime, start, spans: this.#spans, gaps: [...this.#gaps.values()] };
  }
}

function keyOf({ commit, record, event }: Place): string {
  return `${commit} ${record} ${event}`;
}
