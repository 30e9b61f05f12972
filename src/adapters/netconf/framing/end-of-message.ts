import type { FrameReader } from './frame.js';
import { MessageBuffer } from './message-buffer.js';

const DELIMITER = Buffer.from(']]>]]>');

/** The gateway's XML never holds the delimiter, since it escapes every ">" in text and attributes. */
export function frameWithDelimiter(message: string): Buffer {
  return Buffer.concat([Buffer.from(message), DELIMITER]);
}

/** RFC 6242 §4.3 */
export class EndOfMessageReader implements FrameReader {
  readonly #message: MessageBuffer;
  /** The last bytes so far, if they may be the start of a delimiter. */
  #held: Buffer = Buffer.alloc(0);

  constructor(mostBytes: number) {
    this.#message = new MessageBuffer(mostBytes);
  }

  read(fresh: Buffer): ReturnType<FrameReader['read']> {
    const bytes = this.#held.length === 0 ? fresh : Buffer.concat([this.#held, fresh]);
    const found = bytes.indexOf(DELIMITER);
    const end = found === -1 ? bytes.length - lengthOfPartialDelimiter(bytes) : found;
    const tooBig = this.#message.add(bytes.subarray(0, end));
    this.#held = Buffer.from(found === -1 ? bytes.subarray(end) : []);
    if (found === -1) return { frame: tooBig, rest: bytes.subarray(bytes.length) };
    const whole = this.#message.end();
    return { frame: tooBig ?? whole, rest: bytes.subarray(found + DELIMITER.length) };
  }
}

function lengthOfPartialDelimiter(bytes: Buffer): number {
  let length = Math.min(DELIMITER.length - 1, bytes.length);
  while (length > 0 && DELIMITER.compare(bytes, bytes.length - length, bytes.length, 0, length) !== 0) length -= 1;
  return length;
}
