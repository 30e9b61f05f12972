import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { endianness } from 'node:os';
import { basename } from 'node:path';
import { storageError } from './storage-error.js';

// The layouts are those of sqlite.org/fileformat2.html §4 and sqlite.org/walformat.html §2.1.
const HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;
const INDEX_HEADER_BYTES = 48;

interface Survey {
  readonly salt: Buffer | undefined;
  /** The frames that SQLite would recover. */
  readonly soundFrames: number;
  /** Whether the file itself shows that something which is unsound had been synced. */
  readonly isBroken: boolean;
}

/**
 * SQLite takes the first unsound frame of a write-ahead log for its end, and writes over the rest. That is right for a
 * write that a crash has torn, but after damage it would lose acknowledged writes in silence. This tells the two apart.
 * Nothing may be writing to the database.
 */
export function checkWal(database: string): void {
  const { salt, soundFrames, isBroken } = surveyWal(`${database}-wal`);
  if (!isBroken && soundFrames >= framesInIndex(`${database}-shm`, salt)) return;
  const name = basename(database);
  const advice = `restore a backup, or move ${name}-wal and ${name}-shm away to go on without those writes`;
  const fault = 'the file is damaged, cut short or missing, and held the latest writes';
  throw storageError('open', `${database}-wal`, `${fault}; ${advice}`);
}

function surveyWal(path: string): Survey {
  const empty = { salt: undefined, soundFrames: 0, isBroken: false };
  if (!existsSync(path)) return empty;
  const descriptor = openSync(path, 'r');
  const fill = (buffer: Buffer): boolean => readSync(descriptor, buffer) === buffer.length;
  try {
    const header = Buffer.alloc(HEADER_BYTES);
    if (!fill(header)) return empty;
    const isBigEndian = header.readUInt32BE(0) % 2 === 1;
    // The header is synced before any frame is written.
    if (!checksum(Buffer.alloc(8), [header.subarray(0, 24)], isBigEndian).equals(header.subarray(24))) {
      return { ...empty, isBroken: fill(Buffer.alloc(1)) };
    }
    const salt = header.subarray(16, 24);
    const pageBytes = header.readUInt32BE(8);
    if (pageBytes < 512 || pageBytes > 65_536) return { ...empty, isBroken: true };
    const frame = Buffer.alloc(FRAME_HEADER_BYTES + pageBytes);
    let previous = header.subarray(24);
    let soundFrames = 0;
    let followsCommit = false;
    for (let index = 0; fill(frame); index++) {
      const isCurrent = frame.subarray(8, 16).equals(salt);
      const stated = Buffer.from(frame.subarray(16, 24));
      const parts = [frame.subarray(0, 8), frame.subarray(FRAME_HEADER_BYTES)];
      const isSound = isCurrent && checksum(previous, parts, isBigEndian).equals(stated);
      if (isSound && soundFrames === index) soundFrames += 1;
      // A transaction begins only once all before it has been synced.
      else if (isSound && followsCommit) return { salt, soundFrames, isBroken: true };
      followsCommit = isCurrent && frame.readUInt32BE(4) !== 0;
      previous = stated;
    }
    return { salt, soundFrames, isBroken: false };
  } finally {
    closeSync(descriptor);
  }
}

/** The index counts a frame only after its sync. It is never synced itself, so after a power cut it may count too few. */
function framesInIndex(path: string, salt: Buffer | undefined): number {
  if (!existsSync(path)) return 0;
  const index = readFileSync(path);
  const header = index.subarray(0, INDEX_HEADER_BYTES);
  const isWhole = header.length > 0 && header.equals(index.subarray(INDEX_HEADER_BYTES, 2 * INDEX_HEADER_BYTES));
  if (!isWhole || (salt !== undefined && !salt.equals(header.subarray(32, 40)))) return 0;
  return endianness() === 'LE' ? header.readUInt32LE(16) : header.readUInt32BE(16);
}

function checksum(seed: Buffer, parts: readonly Buffer[], isBigEndian: boolean): Buffer {
  let [first, second] = [seed.readUInt32BE(0), seed.readUInt32BE(4)];
  for (const part of parts) {
    const words = new DataView(part.buffer, part.byteOffset, part.length);
    for (let offset = 0; offset < part.length; offset += 8) {
      first = (first + words.getUint32(offset, !isBigEndian) + second) >>> 0;
      second = (second + words.getUint32(offset + 4, !isBigEndian) + first) >>> 0;
    }
  }
  const sum = Buffer.alloc(8);
  sum.writeUInt32BE(first, 0);
  sum.writeUInt32BE(second, 4);
  return sum;
}
