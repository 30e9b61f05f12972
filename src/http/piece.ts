import type { Writable } from 'node:stream';
import type { Piece } from '../restconf/exchange.js';
import { SLICE_BYTES } from './limits.js';

export type Output = Pick<Writable, 'write' | 'cork' | 'uncork'>;

/** UTF-8 takes up to three bytes for a UTF-16 code unit. */
export const LONGEST_UNSLICED = Math.floor(SLICE_BYTES / 3);

export function byteLengthOf(piece: Piece): number {
  return typeof piece === 'string' ? Buffer.byteLength(piece) : piece.reduce((sum, part) => sum + part.length, 0);
}

export function bytesOf(piece: Piece): Buffer {
  return typeof piece === 'string' ? Buffer.from(piece) : Buffer.concat(piece);
}

export function fitsInOneWrite(piece: Piece): boolean {
  return typeof piece === 'string' ? piece.length <= LONGEST_UNSLICED : byteLengthOf(piece) <= SLICE_BYTES;
}

/** Parts reach the connection as one write. */
export function writeTogether(output: Output, data: Piece | Buffer, done: (error?: Error | null) => void): void {
  if (typeof data === 'string' || Buffer.isBuffer(data)) {
    output.write(data, done);
    return;
  }
  output.cork();
  for (const [index, part] of data.entries()) output.write(part, index === data.length - 1 ? done : undefined);
  output.uncork();
}
