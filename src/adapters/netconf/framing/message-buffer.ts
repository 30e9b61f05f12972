import type { Frame } from './frame.js';

/** Enough of a message to tell what it answers. */
const HEAD_BYTES = 4096;
const NOTHING: Buffer = Buffer.alloc(0);

/** Gathers one message at a time. Its memory does not depend on how small the pieces are. */
export class MessageBuffer {
  readonly #mostBytes: number;
  #bytes = NOTHING;
  #length = 0;
  #isSkipping = false;

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  /** Gives a frame only at the moment that the message grows too big. */
  add(piece: Buffer): Frame | undefined {
    if (this.#isSkipping) return undefined;
    const length = this.#length + piece.length;
    if (length > this.#mostBytes) {
      const head = Buffer.concat([this.#take(), piece], Math.min(HEAD_BYTES, this.#mostBytes));
      this.#isSkipping = true;
      return { bytes: head, isTooBig: true };
    }
    if (length > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(Math.min(this.#mostBytes, Math.max(length, 2 * this.#bytes.length)));
      this.#bytes.copy(larger, 0, 0, this.#length);
      this.#bytes = larger;
    }
    this.#length += piece.copy(this.#bytes, this.#length);
    return undefined;
  }

  /** Undefined for a message that was too big. */
  end(): Frame | undefined {
    const frame = this.#isSkipping ? undefined : { bytes: this.#take(), isTooBig: false };
    this.#isSkipping = false;
    return frame;
  }

  #take(): Buffer {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#bytes = NOTHING;
    this.#length = 0;
    return bytes;
  }
}
