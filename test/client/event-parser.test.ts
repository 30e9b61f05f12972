import { expect, it } from 'vitest';
import { EventParser } from '../../src/client/subscribing/event-parser.js';

const STREAM =
  ':\n\nid: 1\n\ndata: one\ndata\ndata:  two\nevent: x\ndatum: y\nid:2\n\ndata:three\n\ndata: cut\nid: 3\n';
const EVENTS = [{ id: '1' }, { data: 'one\n\n two', id: '2' }, { data: 'three' }];

it.each(['\n', '\r\n', '\r'])('gives the same events whole and a character at a time, with %j', (lineBreak) => {
  const text = STREAM.replaceAll('\n', lineBreak);
  const parser = new EventParser();
  expect([...text].flatMap((character) => [...parser.push(character), ...parser.push('')])).toEqual(EVENTS);
  expect(new EventParser().push(text)).toEqual(EVENTS);
});

it('bounds one event, and not the stream', () => {
  expect(new EventParser(20).push('data: 0123456789\n\n'.repeat(9))).toHaveLength(9);
  expect(() => new EventParser(20).push('data: 0123456789\n'.repeat(2))).toThrow('longer than 20');
  expect(() => new EventParser(20).push('x'.repeat(21))).toThrow('longer than 20');
});
