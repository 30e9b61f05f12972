import { RestconfError } from '../../../errors.js';
import { fitToHeap } from '../../../fit-to-heap.js';

const MOST_BYTES = fitToHeap(64 * 1024 * 1024);
/** What a batch is taken to hold besides its text, which bounds their number too. */
const BYTES_AROUND_A_BATCH = 512;

/** Bounds the events that wait to be stored, for all the streams of a mount. */
export class WaitingRoom {
  #bytes = 0;

  /** Throws if there is no room; one batch alone always has it. The result gives the room back. */
  enter(bytes: number): () => void {
    const taken = bytes + BYTES_AROUND_A_BATCH;
    if (this.#bytes > 0 && this.#bytes + taken > MOST_BYTES) {
      const message = `No event was published, as more than ${MOST_BYTES} bytes would wait to be stored. Try again shortly.`;
      throw new RestconfError('resource-denied', message, { status: 503 });
    }
    this.#bytes += taken;
    return () => {
      this.#bytes -= taken;
    };
  }
}
