import { describe, expect, it } from 'vitest';
import { decodeRequest } from '../../src/restconf/request/parse-body.js';
import { pauseOften } from '../support/pause-often.js';

/** Too long to be decoded beside another. */
const LONG = Buffer.from(`[${' '.repeat(2 ** 21)}]`);

const callWith = (body, caller = {}) => ({
  request: { method: 'PUT', headers: { 'content-type': 'application/yang-data+json' }, body },
  limits: { bodyNesting: 8 },
  caller,
});

function* noting(notes, name, steps) {
  notes.push(`${name} starts`);
  for (let step = 0; step < steps; step += 1) yield;
  notes.push(`${name} ends`);
}

describe('a long body', () => {
  it('waits for another long one, whereas a short one does not', async () => {
    pauseOften();
    const notes = [];
    const first = decodeRequest(callWith(LONG), () => noting(notes, 'first', 500));
    const second = decodeRequest(callWith(LONG), () => noting(notes, 'second', 500));
    await new Promise(setImmediate);
    await Promise.all([first, second, decodeRequest(callWith(Buffer.from('{}')), () => noting(notes, 'short', 0))]);
    expect(notes).toEqual(['first starts', 'short starts', 'short ends', 'first ends', 'second starts', 'second ends']);
  });

  it.each([
    ['in its turn', LONG],
    ['beside others', Buffer.from(`[${' '.repeat(5000)}]`)],
  ])('is refused if the login ends while it is decoded %s', async (_how, body) => {
    pauseOften();
    const whenRevoked = (listener) => {
      setImmediate(listener);
      return () => {};
    };
    const decoded = decodeRequest(callWith(body, { whenRevoked }), () => noting([], 'body', 500));
    await expect(decoded).rejects.toMatchObject({ status: 401 });
  });
});
