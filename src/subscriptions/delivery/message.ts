import type { MessageText } from '../event-feed.js';

export interface Message {
  readonly text: MessageText;
  readonly bytes: number;
}

/**
 * Stands for each value in which the readers of one update differ, so that it is encoded once for them all. Those values
 * come before any data, so nothing else can be taken for a blank.
 */
export const BLANK = '4294967295';

/** Puts ASCII values in the first blanks. */
export function fillBlanks({ text, bytes }: Message, values: readonly string[]): Message {
  const growth = values.reduce((sum, value) => sum + value.length - BLANK.length, 0);
  return {
    text: typeof text === 'string' ? fill(text, values) : { [Symbol.iterator]: () => fillFirstPiece(text, values) },
    bytes: bytes + growth,
  };
}

function fill(text: string, values: readonly string[]): string {
  let filled = '';
  let start = 0;
  for (const value of values) {
    const blank = text.indexOf(BLANK, start);
    filled += text.slice(start, blank) + value;
    start = blank + BLANK.length;
  }
  return filled + text.slice(start);
}

function* fillFirstPiece(pieces: Iterable<string>, values: readonly string[]): Generator<string> {
  let isFirst = true;
  for (const piece of pieces) {
    yield isFirst ? fill(piece, values) : piece;
    isFirst = false;
  }
}
