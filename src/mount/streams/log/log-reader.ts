import { setImmediate as nextTurn } from 'node:timers/promises';
import { quote } from '../../../errors.js';
import type { Notification } from '../../notification.js';
import type { Bookmark, LoggedEvent, ReplayLog } from '../replay-log.js';
import { formatBookmark, parseBookmark } from './bookmark.js';
import type { LogIndex } from './log-index.js';
import { earlierOf, isBefore, type Place, placeAfter } from './place.js';
import { type LogSources, readEntries } from './read-entries.js';

/** A reader that wants none of them would otherwise hold the event loop for a whole page of records. */
const EVENTS_READ_IN_A_TURN = 500;

type Step = readonly [event: Notification | undefined, place: Place];

/** The side of a stream's log that subscribers see. */
export class LogReader implements ReplayLog {
  readonly #sources: LogSources;
  readonly #index: LogIndex;
  readonly #end: () => Place;

  constructor(sources: LogSources, index: LogIndex, end: () => Place) {
    this.#sources = sources;
    this.#index = index;
    this.#end = end;
  }

  get creationTime(): number {
    return this.#index.creationTime;
  }

  get agedTime(): number | undefined {
    return this.#index.agedTime;
  }

  get end(): Bookmark {
    return this.#format(this.#end());
  }

  async findTime(time: number): Promise<Bookmark> {
    const index = this.#index;
    const place = index.pastGap(await this.#findEntry(time));
    return this.#format(earlierOf(place, index.findGap(time) ?? place));
  }

  isBookmark(text: string): boolean {
    const place = parseBookmark(this.#index.epoch, text);
    if (place === undefined) return false;
    const { start } = this.#index;
    const end = this.#end();
    // Neither count ever falls, so of two true places one is within the other.
    return isWithin(place, end) && !isBefore(end, place) && (isWithin(place, start) || isWithin(start, place));
  }

  isBefore(one: Bookmark, other: Bookmark): boolean {
    return isBefore(this.#parse(one), this.#parse(other));
  }

  /** Events that are lost in a row have one marker. */
  async *read(after: Bookmark, upTo: Bookmark): AsyncGenerator<LoggedEvent> {
    let lostUpTo: Place | undefined;
    let count = 0;
    for await (const [event, place] of this.#steps(this.#parse(after), this.#parse(upTo))) {
      if (++count % EVENTS_READ_IN_A_TURN === 0) await nextTurn();
      if (event !== undefined && lostUpTo !== undefined) yield { event: undefined, bookmark: this.#format(lostUpTo) };
      if (event !== undefined) yield { event, bookmark: this.#format(place) };
      lostUpTo = event === undefined ? place : undefined;
    }
    if (lostUpTo !== undefined) yield { event: undefined, bookmark: this.#format(lostUpTo) };
  }

  async #findEntry(time: number): Promise<Place> {
    const index = this.#index;
    const indexed = index.end;
    for (const [from, upTo] of index.findSpans(time)) {
      let place = from;
      for await (const { end, latest } of readEntries(this.#sources, from, upTo)) {
        if (latest >= time) break;
        place = end;
      }
      if (isBefore(place, index.start)) return index.start;
      if (isBefore(place, upTo)) return place;
    }
    return isBefore(indexed, index.start) ? index.start : indexed;
  }

  async *#steps(after: Place, upTo: Place): AsyncGenerator<Step> {
    const index = this.#index;
    let place = after;
    while (isBefore(place, upTo)) {
      const kept = isBefore(place, index.start) ? index.start : index.pastGap(place);
      if (isBefore(place, kept)) {
        place = earlierOf(kept, upTo);
        yield [undefined, place];
        continue;
      }
      for await (const entry of readEntries(this.#sources, place, upTo)) {
        // The start moves before any record goes, so this catches every trim that the merge may have run into.
        if (isBefore(place, index.start)) break;
        const events = await entry.events();
        for (const [position, restore] of events.entries()) {
          const next = placeAfter(position, events.length, entry.from, entry.end);
          if (!isBefore(place, next) || isBefore(upTo, next)) continue;
          // A trim while the reader has the event would take the gap's note with it.
          place = earlierOf(index.pastGap(next), upTo);
          yield [restore(), next];
          if (isBefore(next, place)) yield [undefined, place];
        }
        if (!isBefore(place, upTo)) return;
      }
      if (!isBefore(place, index.start)) return yield [undefined, upTo];
    }
  }

  #format(place: Place): Bookmark {
    return formatBookmark(this.#index.epoch, place);
  }

  #parse(bookmark: Bookmark): Place {
    const place = parseBookmark(this.#index.epoch, bookmark);
    if (place === undefined) throw new RangeError(`${quote(bookmark)} is no bookmark of this log`);
    return place;
  }
}

function isWithin(one: Place, other: Place): boolean {
  return one.commit <= other.commit && one.record <= other.record;
}
