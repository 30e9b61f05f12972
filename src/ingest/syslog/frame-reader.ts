import { type Frame, MOST_MESSAGE_BYTES } from './syslog-message.js';

const MOST_DIGITS = 9;
const [NUL, LINE_FEED, RETURN, SPACE, ZERO, NINE, OPENING_BRACKET, START_OF_MARK] = [0, 10, 13, 32, 48, 57, 60, 0xef];
const FIRST_BUFFER_BYTES = 1024;

/**
 * Cuts a TCP stream into messages, each by the framing that it starts with (RFC 6587 §3.4): a length and a space, or else
 * a line feed or NUL at its end. It holds at most one message, and skips what is over the limit.
 */
export class FrameReader {
  #state: 'between' | 'length' | 'after-length' | 'counted' | 'line' = 'between';
  #held = Buffer.alloc(FIRST_BUFFER_BYTES);
  #size = 0;
  #isTruncated = false;
  #left = 0;
  #hasCounted = false;

  *read(chunk: Buffer): Generator<Frame> {
    for (let offset = 0; offset < chunk.length; ) {
      if (this.#state === 'counted') {
        const end = Math.min(chunk.length, offset + this.#left);
        this.#hold(chunk, offset, end);
        this.#left -= end - offset;
        offset = end;
        if (this.#left === 0) yield this.#take();
      } else if (this.#state === 'line') {
        let end = offset;
        while (end < chunk.length && chunk[end] !== LINE_FEED && chunk[end] !== NUL) end += 1;
        this.#hold(chunk, offset, end);
        offset = end;
        if (end < chunk.length) yield this.#take();
      } else if (this.#readStart(chunk, offset)) offset += 1;
    }
  }

  /** What the stream ended in the middle of. */
  end(): Frame[] {
    this.#isTruncated ||= this.#state === 'counted';
    return this.#size === 0 ? [] : [this.#take()];
  }

  /** Gives whether the byte is used up. */
  #readStart(chunk: Buffer, offset: number): boolean {
    const byte = chunk.readUInt8(offset);
    if (this.#state === 'between') {
      if (byte === LINE_FEED || byte === RETURN || byte === NUL) return true;
      this.#state = byte > ZERO && byte <= NINE ? 'length' : 'line';
      return false;
    }
    if (this.#state === 'after-length') {
      // A line that has no priority may start with a number too.
      this.#hasCounted ||= byte === OPENING_BRACKET || byte === START_OF_MARK;
      this.#state = this.#hasCounted ? 'counted' : 'line';
      this.#left = Number(this.#held.toString('latin1', 0, this.#size));
      if (this.#hasCounted) this.#size = 0;
      return false;
    }
    if (byte === SPACE) this.#state = 'after-length';
    else if (byte < ZERO || byte > NINE || this.#size === MOST_DIGITS) {
      this.#state = 'line';
      return false;
    }
    this.#hold(chunk, offset, offset + 1);
    return true;
  }

  #hold(chunk: Buffer, start: number, end: number): void {
    const wanted = this.#size + end - start;
    if (wanted > this.#held.length && this.#held.length < MOST_MESSAGE_BYTES) {
      this.#held = Buffer.concat([this.#held], Math.min(2 * wanted, MOST_MESSAGE_BYTES));
    }
    this.#size += chunk.copy(this.#held, this.#size, start, end);
    this.#isTruncated ||= this.#size < wanted;
  }

  #take(): Frame {
    const frame = { bytes: Buffer.from(this.#held.subarray(0, this.#size)), isTruncated: this.#isTruncated };
    this.#state = 'between';
    this.#size = 0;
    this.#isTruncated = false;
    return frame;
  }
}
