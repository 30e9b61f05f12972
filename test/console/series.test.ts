import { expect, test } from 'vitest';
import { EventLog } from '../../src/console/views/watch/event-log.js';
import { Numbers } from '../../src/console/views/watch/numbers.js';
import { Series } from '../../src/console/views/watch/series.js';

const leaf = (name, type, typedef) => ({ name, kind: 'leaf', types: [{ name: type, typedefs: typedef && [typedef] }] });
const OCTETS = leaf('octets', 'uint64', 'ietf-yang-types:counter64');

function plotted(node, samples) {
  const series = new Series(node);
  for (const [timeMs, value, line = ''] of samples) series.add(line, { timeMs, text: String(value) });
  return series.plot();
}

test('a counter gives its exact rate beyond 2^53, and a gap where it falls', () => {
  const high = 2n ** 63n;
  const samples = [
    [0, high],
    [2000, high + 7n],
    [3000, 5],
    [3500, 15],
  ];
  expect(plotted(OCTETS, samples)).toEqual({ times: [0, 2, 3, 3.5], values: [[null, 3.5, null, 20]] });
});

test('a line that misses a point takes its rate over the longer time, and close samples share a point', () => {
  const samples = [
    [0, 0, 'a'],
    [10, 0, 'b'],
    [1000, 1, 'a'],
    [1100, 11, 'a'],
    [2010, 8, 'b'],
  ];
  expect(plotted(OCTETS, samples).values).toEqual([
    [null, 10, undefined],
    [null, undefined, 4],
  ]);
});

test('a series keeps its latest 600 points, and its first 8 lines', () => {
  const samples = Array.from({ length: 700 }, (_, index) => [index * 1000, index, index % 10]);
  const all = plotted(
    leaf('load', 'uint8'),
    samples.map(([time, value]) => [time, value]),
  );
  expect([all.times.length, all.values[0][0]]).toEqual([600, 100]);
  expect(plotted(leaf('load', 'uint8'), samples).values).toHaveLength(8);
});

test('numbers are told by their schema, in whole updates and in patches', () => {
  const children = [leaf('id', 'uint8'), leaf('serial', 'string'), leaf('load', 'decimal64')];
  const port = { name: 'port', kind: 'list', keys: ['id'], children };
  const numbers = new Numbers([{ node: { name: 'm:box', kind: 'container' } }, { node: port }]);
  const at = (seconds, content) => numbers.add({ eventTime: new Date(seconds * 1000).toISOString(), content });
  const patch = (target, value) => ({ 'datastore-changes': { 'yang-patch': { edit: [{ target, value }] } } });
  at(1, { 'datastore-contents': { 'm:box': { port: [{ id: 1, serial: '42', load: '0.5' }] } } });
  at(2, patch('/m:box/port=1/load', { 'm:load': '0.75' }));
  at(3, patch('/m:box/port=2', { 'm:port': [{ id: 2, load: '-1.0' }] }));
  at(4, patch('/m:box', { 'm:box': { port: [{ id: 1, load: '2.0' }] } }));
  at(5, patch('/m:box/port=1'));
  expect([...numbers.series.keys()]).toEqual(['load']);
  const series = numbers.series.get('load');
  expect(series.lines).toEqual(['1', '2']);
  expect(series.plot().values).toEqual([
    [0.5, 0.75, undefined, 2],
    [undefined, undefined, -1, undefined],
  ]);
});

test('a series goes on when the clock of its sender is set back', () => {
  const samples = [
    [1000, 0],
    [60_000, 10],
    [2000, 20],
    [3000, 25],
  ];
  expect(plotted(OCTETS, samples)).toEqual({ times: [1, 2, 3], values: [[null, 20, 5]] });
});

test("the entries of a list with no keys, and two modules' leaves of one name, are not mixed", () => {
  const children = [
    { ...leaf('load', 'uint8'), module: 'm' },
    { ...leaf('v:load', 'uint8'), module: 'v' },
  ];
  const numbers = new Numbers([{ node: { name: 'm:cpu', kind: 'list', keys: [], children } }]);
  const content = { 'datastore-contents': { 'm:cpu': [{ load: 1, 'v:load': 2 }, { load: 3 }] } };
  numbers.add({ eventTime: '2026-01-01T00:00:00Z', content });
  expect([...numbers.series].map(([name, series]) => [name, series.lines, series.plot().values])).toEqual([
    ['load (m)', ['#1', '#2'], [[1], [3]]],
    ['load (v)', ['#1'], [[2]]],
  ]);
});

test('the log of events is bounded by their size too, and always has the latest', () => {
  const log = new EventLog();
  for (const mebi of [6, 6, 6]) log.add({ name: 'm:e', content: { text: 'x'.repeat(mebi * 2 ** 20) } });
  expect(log.snapshot().map(({ number }) => number)).toEqual([3, 2]);
  log.add({ name: 'm:e', content: { text: 'x'.repeat(17 * 2 ** 20) } });
  expect(log.snapshot().map(({ number }) => number)).toEqual([4]);
});
