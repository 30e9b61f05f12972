import { TAG } from './tags.js';

/** Steps through BER elements (X.690 §8.1). Each method throws a `RangeError` at one that is cut short or unexpected. */
export class BerReader {
  readonly #bytes: Buffer;
  #offset = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get offset(): number {
    return this.#offset;
  }

  /** The next element's tag, or undefined at the end. */
  get tag(): number | undefined {
    return this.#bytes[this.#offset];
  }

  /** Moves into the next element. */
  enter(tag?: number): void {
    this.#readHeader(tag);
  }

  /** Moves past the next element, and gives its contents. */
  read(tag?: number): Buffer {
    const length = this.#readHeader(tag);
    this.#offset += length;
    return this.#bytes.subarray(this.#offset - length, this.#offset);
  }

  readInteger(): number {
    const length = this.#readHeader(TAG.integer);
    this.#offset += length;
    return this.#bytes.readIntBE(this.#offset - length, length);
  }

  #readHeader(tag: number | undefined): number {
    if (tag !== undefined && this.tag !== tag) throw new RangeError(`An element lacks the tag ${tag}.`);
    let length = this.#bytes.readUInt8(this.#offset + 1);
    this.#offset += 2;
    if (length >= 0x80) {
      const size = length - 0x80;
      length = this.#bytes.readUIntBE(this.#offset, size);
      this.#offset += size;
    }
    if (this.#offset + length > this.#bytes.length) throw new RangeError('An element is cut short.');
    return length;
  }
}
