import { quote, RestconfError } from '../../../errors.js';
import type { Frame, FrameReader } from './frame.js';
import { MessageBuffer } from './message-buffer.js';

const LARGEST_CHUNK = 4_294_967_295;
const WHITE_SPACE = ' \t\r\n';

export function frameInChunks(message: string): Buffer {
  return Buffer.from(`\n#${Buffer.byteLength(message)}\n${message}\n##\n`);
}

/** What has been read last. */
type State =
  'message' | 'first-line-feed' | 'first-hash' | 'chunk' | 'line-feed' | 'hash' | 'digit' | 'size' | 'hashes';

/**
 * RFC 6242 §4.2. Beyond it, white space may stand between messages, as devices put a line break after their hello.
 *
 *     Chunked-Message = 1*chunk end-of-chunks
 *     chunk           = LF HASH chunk-size LF chunk-data
 *     end-of-chunks   = LF HASH HASH LF
 */
export class ChunkedReader implements FrameReader {
  readonly #message: MessageBuffer;
  #state: State = 'message';
  /** The size as far as it has been read, and then the bytes that the chunk still lacks. */
  #size = 0;

  constructor(mostBytes: number) {
    this.#message = new MessageBuffer(mostBytes);
  }

  read(bytes: Buffer): ReturnType<FrameReader['read']> {
    let offset = 0;
    let frame: Frame | undefined;
    while (frame === undefined && offset < bytes.length) {
      if (this.#state === 'size') {
        const piece = bytes.subarray(offset, offset + this.#size);
        offset += piece.length;
        this.#size -= piece.length;
        if (this.#size === 0) this.#state = 'chunk';
        frame = this.#message.add(piece);
      } else {
        const isEnd = this.#state === 'hashes';
        this.#state = this.#stateAfter(String.fromCharCode(bytes.readUInt8(offset)));
        offset += 1;
        if (isEnd) frame = this.#message.end();
      }
    }
    return { frame, rest: bytes.subarray(offset) };
  }

  #stateAfter(character: string): State {
    switch (this.#state) {
      case 'message':
      case 'first-line-feed':
        if (character === '#' && this.#state === 'first-line-feed') return 'first-hash';
        if (!WHITE_SPACE.includes(character)) throw broken('the start of a chunk', character);
        return character === '\n' ? 'first-line-feed' : 'message';
      case 'chunk':
        if (character !== '\n') throw broken('a line feed after a chunk', character);
        return 'line-feed';
      case 'line-feed':
        if (character !== '#') throw broken('"#"', character);
        return 'hash';
      case 'hashes':
        if (character !== '\n') throw broken('a line feed after "##"', character);
        return 'message';
      default:
        if (character === '#' && this.#state === 'hash') return 'hashes';
        if (character === '\n' && this.#state === 'digit') return 'size';
        this.#addDigit(character);
        return 'digit';
    }
  }

  #addDigit(character: string): void {
    if (character < (this.#size === 0 ? '1' : '0') || character > '9') throw broken('the size of a chunk', character);
    this.#size = this.#size * 10 + Number(character);
    if (this.#size > LARGEST_CHUNK) throw broken(`a chunk size of ${LARGEST_CHUNK} at most`, String(this.#size));
  }
}

function broken(expected: string, found: string): RestconfError {
  return new RestconfError('malformed-message', `Its framing is broken: expected ${expected}, not ${quote(found)}.`);
}
