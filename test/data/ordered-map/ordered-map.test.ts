import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OrderedMap } from '../../../src/data/ordered-map/ordered-map.js';
import { atOnce } from '../../../src/work.js';

const keysOf = (map) => [...map].map(({ key }) => key);
const mapOfSize = (size) =>
  OrderedMap.of(
    Array.from({ length: size }, (_, index) => index),
    String,
  );

const key = fc.nat(300).map(String);
const step = fc.record({
  action: fc.constantFrom('set', 'set', 'delete', 'first', 'last', 'before', 'after'),
  key,
  point: key,
  value: fc.nat(),
});
const history = [fc.constantFrom(0, 5, 40, 250), fc.array(step, { maxLength: 200, size: 'max' })] as const;

/** Takes one step in the map, and the same in a plain array of pairs. */
function advance({ map, pairs }, { action, key, point, value }) {
  const others = pairs.filter(([each]) => each !== key);
  if (action === 'delete') return { map: map.delete(key), pairs: others };
  const pointAt = others.findIndex(([each]) => each === point);
  const keptAt = others.length < pairs.length ? pairs.findIndex(([each]) => each === key) : others.length;
  const hasPoint = action === 'before' || action === 'after';
  if (hasPoint && pointAt === -1) return { map, pairs };
  const at = { set: keptAt, first: 0, last: others.length, before: pointAt, after: pointAt + 1 }[action];
  const position = action === 'set' ? undefined : { where: action, ...(hasPoint && { point }) };
  return { map: map.set(key, value, position), pairs: others.toSpliced(at, 0, [key, value]) };
}

function startOf(size) {
  const map = mapOfSize(size);
  return { map, pairs: [...map].map(({ key, value }) => [key, value]) };
}

describe('OrderedMap', () => {
  it('behaves as an array of pairs, and leaves its earlier versions alone', () => {
    const property = fc.property(...history, (size, steps) => {
      const versions = [startOf(size)];
      for (const each of steps) versions.push(advance(versions.at(-1), each));
      for (const { map, pairs } of [versions[0], versions[versions.length >> 1], versions.at(-1)]) {
        expect([...map].map(({ key, value }) => [key, value])).toEqual(pairs);
        expect(pairs.map(([each]) => [each, map.get(each)])).toEqual(pairs);
        expect(map.size).toBe(pairs.length);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('tells the changes and moves that lead from one version to another', () => {
    const property = fc.property(...history, (size, steps) => {
      const older = mapOfSize(size);
      const { map: newer } = steps.reduce(advance, startOf(size));
      const moved = atOnce(newer.findingMoves(older));
      let rebuilt = older;
      for (const { key, before, after } of newer.changesSince(older)) {
        const position = before === undefined || moved.has(key) ? newer.positionOf(key) : undefined;
        rebuilt = after === undefined ? rebuilt.delete(key) : rebuilt.set(key, after, position);
      }
      expect([keysOf(rebuilt), rebuilt.values()]).toEqual([keysOf(newer), newer.values()]);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it.each(['before', 'after'])('keeps its order through thousands of insertions %s one point', (where) => {
    const added = Array.from({ length: 3000 }, (_, index) => `n${index}`);
    const map = added.reduce((grown, each) => grown.set(each, 0, { where, point: '1' }), mapOfSize(3));
    expect(keysOf(map)).toEqual(
      where === 'before' ? ['0', ...added, '1', '2'] : ['0', '1', ...added.toReversed(), '2'],
    );
  });

  it('finds one change among 100,000 entries without naming the rest', () => {
    const older = mapOfSize(100_000);
    expect(older.set('777', -1).changesSince(older)).toEqual([{ key: '777', before: 777, after: -1 }]);
    expect(atOnce(older.set('777', 777, { where: 'first' }).findingMoves(older))).toEqual(new Set(['777']));
  });
});
