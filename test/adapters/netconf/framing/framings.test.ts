import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ChunkedReader, frameInChunks } from '../../../../src/adapters/netconf/framing/chunked.js';
import { EndOfMessageReader, frameWithDelimiter } from '../../../../src/adapters/netconf/framing/end-of-message.js';

/** A message that is too big is given as null. */
function messagesIn(reader, input, step = 1) {
  const bytes = Buffer.from(input);
  const messages = [];
  for (let offset = 0; offset < bytes.length; offset += step) {
    for (let unread = bytes.subarray(offset, offset + step); unread.length > 0; ) {
      const { frame, rest } = reader.read(unread);
      if (frame) messages.push(frame.isTooBig ? null : frame.bytes.toString());
      unread = rest;
    }
  }
  return messages;
}

describe.each([
  ['chunked', ChunkedReader, frameInChunks, ['é', '\n##\n', '\n#1\n', ']]>]]>', '<a/>']],
  ['end-of-message', EndOfMessageReader, frameWithDelimiter, ['é', '\n##\n', ']]>]]x', ']', '<a/>']],
])('the %s framing', (_, Reader, frame, words) => {
  it('gives the same messages however the bytes are split', () => {
    const message = fc.array(fc.constantFrom(...words), { minLength: 1 }).map((parts) => parts.join(''));
    const property = fc.property(fc.array(message), fc.integer({ min: 2, max: 200 }), (messages, step) => {
      const expected = messages.map((text) => (Buffer.byteLength(text) > 30 ? null : text));
      for (const size of [1, step])
        expect(messagesIn(new Reader(30), Buffer.concat(messages.map(frame)), size)).toEqual(expected);
    });
    fc.assert(property, { seed: 6242 });
  });

  it('takes a message of exactly the limit, and skips one a byte longer', () => {
    expect(messagesIn(new Reader(4), Buffer.concat(['abcd', 'abcde', 'x'].map(frame)))).toEqual(['abcd', null, 'x']);
  });

  it('tells of a message that is too big before it ends', () => {
    expect(messagesIn(new Reader(4), frame('a'.repeat(100)).subarray(0, 20))).toEqual([null]);
  });

  it('leaves what follows a message unread', () => {
    expect(String(new Reader(4).read(Buffer.concat([frame('a'), Buffer.from('next')])).rest)).toBe('next');
  });
});

describe('the chunked framing', () => {
  it('joins chunks that split a character, after the line break of a hello', () => {
    expect(messagesIn(new ChunkedReader(9), Buffer.from('\r\n\n#1\n\xc3\n#5\n\xa9\n##\n\n##\n', 'latin1'))).toEqual([
      'é\n##\n',
    ]);
  });

  it.each([
    '#1\na',
    '\n##\n',
    '\n#0\n',
    '\n#01\n',
    '\n#\n',
    '\n#-1\n',
    '\n#1 \n',
    '\n#4294967296',
    '\n#1\nab',
    '\n#1\na\nx',
    '\n#1\na\n##x',
  ])('refuses %j', (input) => {
    expect(() => messagesIn(new ChunkedReader(9), input)).toThrow('Its framing is broken');
  });
});
