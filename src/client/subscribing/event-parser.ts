import { malformedReply } from '../failures.js';

/** Four times the gateway's usual `messageBytes`, and half of the longest string that V8 can hold. */
const LONGEST_EVENT = 256 * 2 ** 20;

/** An id with no data moves the reader's place on. */
export interface ServerEvent {
  readonly data: string | undefined;
  readonly id: string | undefined;
}

/** The `text/event-stream` format of the HTML standard, §9.2.6. An event that is cut short is never given. */
export class EventParser {
  readonly #longest: number;
  #line = '';
  #isAfterReturn = false;
  #data: string | undefined;
  #id: string | undefined;

  constructor(longest = LONGEST_EVENT) {
    this.#longest = longest;
  }

  /** Gives the events that end within `text`. */
  push(text: string): ServerEvent[] {
    if (text === '') return [];
    const fresh = this.#isAfterReturn && text.startsWith('\n') ? text.slice(1) : text;
    this.#isAfterReturn = text.endsWith('\r');
    const events: ServerEvent[] = [];
    for (const [index, piece] of fresh.split(/\r\n?|\n/).entries()) {
      if (index > 0) this.#endLine(events);
      this.#line += piece;
      if (this.#line.length + (this.#data?.length ?? 0) > this.#longest) {
        throw malformedReply(200, `An event is longer than ${this.#longest} characters.`);
      }
    }
    return events;
  }

  #endLine(events: ServerEvent[]): void {
    const line = this.#line;
    this.#line = '';
    if (line === '') {
      if (this.#data !== undefined || this.#id !== undefined) events.push({ data: this.#data, id: this.#id });
      this.#data = undefined;
      this.#id = undefined;
      return;
    }
    const [head, field] = /^(data|id)(?:: ?|$)/.exec(line) ?? [''];
    const value = line.slice(head.length);
    if (field === 'data') this.#data = this.#data === undefined ? value : `${this.#data}\n${value}`;
    else if (field === 'id') this.#id = value;
  }
}
