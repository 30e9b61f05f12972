import { expect, it } from 'vitest';
import { leafIndexer } from '../../../../src/data/cursor/indexes/leaf-indexer.js';
import { ListIndexes } from '../../../../src/data/cursor/indexes/list-indexes.js';
import { mergeNodes } from '../../../../src/data/merge-nodes.js';
import { treeOf } from '../../../support/data.js';
import { schemaOfBody } from '../../../support/schema.js';

const schema = schemaOfBody('list item { key id; leaf id { type uint8; } leaf colour { type string; } }');

const listOf = (count, colour) =>
  treeOf(schema, { 'm:item': Array.from({ length: count }, (_, id) => ({ id, colour })) }).children[0];

it('gives right answers for either version of a list, at each pause on the way from one to the other', () => {
  for (let steps = 0, isDone = false; !isDone; steps += 7) {
    const older = listOf(80, 'red');
    const newer = mergeNodes(older, listOf(50, 'blue'));
    const indexer = leafIndexer(older.schema.dataChildren[1]);
    const redIn = ({ entries }) => ListIndexes.of(entries, 'config').by(indexer).countOf('red');
    expect(redIn(older)).toBe(80);
    const work = ListIndexes.preparing(newer.entries, 'config', [indexer]);
    for (let step = 0; step < steps; step += 1) isDone = work.next().done;
    expect([redIn(older), redIn(newer), redIn(older)]).toEqual([80, 30, 80]);
    Array.from(work);
    expect([redIn(newer), redIn(older)]).toEqual([30, 80]);
  }
});
