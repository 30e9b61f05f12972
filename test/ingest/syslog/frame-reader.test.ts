import { expect, it } from 'vitest';
import { FrameReader } from '../../../src/ingest/syslog/frame-reader.js';
import { MOST_MESSAGE_BYTES } from '../../../src/ingest/syslog/syslog-message.js';

const FULL = '<1>'.padEnd(MOST_MESSAGE_BYTES, 'x');

function read(text, size) {
  const [reader, bytes, frames] = [new FrameReader(), Buffer.from(text), []];
  for (let start = 0; start < bytes.length; start += size)
    frames.push(...reader.read(bytes.subarray(start, start + size)));
  return [...frames, ...reader.end()].map(({ bytes, isTruncated }) => `${bytes}${isTruncated ? '…' : ''}`);
}

it.each([
  ['lines', '<1>a\n\r\n<1>b\r\n<1>c\0<1>d', ['<1>a', '<1>b\r', '<1>c', '<1>d']],
  ['counted frames', '6 <1>a\nb5 <1>é\n3 abc', ['<1>a\nb', '<1>é', 'abc']],
  ['both by turns', '4 <1>a<1>b\n4 <1>c', ['<1>a', '<1>b', '<1>c']],
  [
    'lines that start with numbers',
    '2029 Mar 1\n12: x\n7\n1234567890 <1>a\n',
    ['2029 Mar 1', '12: x', '7', '1234567890 <1>a'],
  ],
  ['a frame that is cut off', '999999999 <1>a', ['<1>a…']],
  ['a message at the limit', `${FULL}\n${FULL.length} ${FULL}`, [FULL, FULL]],
  [
    'on after messages over the limit',
    `${FULL}y\n${FULL.length + 2} ${FULL}\nz<1>a\n`,
    [`${FULL}…`, `${FULL}…`, '<1>a'],
  ],
])('reads %s, whole or a byte at a time', (_name, text, frames) => {
  for (const size of [1, 7, text.length * 2]) expect(read(text, size)).toEqual(frames);
});
