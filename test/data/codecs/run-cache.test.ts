import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { encodeNodesThrough } from '../../../src/data/codecs/encode-nodes.js';
import { encodeToString } from '../../../src/data/codecs/encode-to-string.js';
import { RunCache } from '../../../src/data/codecs/encoding/run-cache.js';
import { findNode } from '../../../src/data/find-node.js';
import { putNode } from '../../../src/data/put-node.js';
import { parseResourcePath } from '../../../src/data/resource-path.js';
import { treeOf } from '../../support/data.js';
import { moduleOf, schemaOf } from '../../support/schema.js';

const schema = schemaOf(
  moduleOf(
    'm',
    'container top { list item { key id; leaf id { type uint16; } leaf text { type string; } leaf-list tag { type string; } } }',
  ),
);
const pathOf = (text) => parseResourcePath(text, schema);
const itemOf = (id, { length = 3, tags = 0 } = {}) => ({
  id,
  text: 'é<😀'.repeat(length),
  tag: Array.from({ length: tags }, (_, index) => `tag ${index}`),
});
const rootOf = (item) => treeOf(schema, { 'm:top': { item } });
const plainRootOf = (size) => rootOf(Array.from({ length: size }, (_, id) => itemOf(id)));
const textThrough = (cache, nodes, encoding, options) =>
  [...encodeNodesThrough(cache, nodes, encoding, { schema, ...options })].flat().join('');

function withItem(root, id, shape) {
  const path = pathOf(`/m:top/item=${id}`);
  return putNode(root, path, shape && findNode(rootOf([itemOf(id, shape)]), path));
}

describe('encoding through a cache', () => {
  it('gives the plain text, through edits, in every form and whatever the cache has dropped', () => {
    const shape = fc.record({ length: fc.constantFrom(0, 5, 20_000), tags: fc.constantFrom(0, 2, 70, 6000) });
    const step = fc.record({
      id: fc.nat(130),
      shape: fc.option(shape, { nil: undefined }),
      encoding: fc.constantFrom('json', 'xml'),
      indent: fc.boolean(),
      target: fc.constantFrom('/m:top', '/m:top/item'),
    });
    const steps = fc.array(step, { minLength: 8, maxLength: 12 });
    const property = fc.property(fc.constantFrom(4000, 1e7), steps, (bytes, edits) => {
      const cache = new RunCache(bytes);
      let root = plainRootOf(100);
      for (const { id, shape: newShape, encoding, indent, target } of edits) {
        root = withItem(root, id, newShape);
        const nodes = [findNode(root, pathOf(target))];
        const plain = encodeToString(nodes, encoding, { schema, indent });
        for (const _time of [1, 2]) expect(textThrough(cache, nodes, encoding, { indent }) === plain).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it('encodes again only the run that an edit has touched', () => {
    const cache = new RunCache(1e7);
    const root = plainRootOf(320);
    const set = vi.spyOn(cache, 'set');
    textThrough(cache, root.children, 'json');
    expect(set).toHaveBeenCalledTimes(10);
    textThrough(cache, withItem(root, 100, { length: 1 }).children, 'json');
    expect(set).toHaveBeenCalledTimes(11);
  });

  it('keeps what is in use, and drops the rest at its bound', () => {
    const cache = new RunCache(400);
    const [used, ...others] = Array.from({ length: 10 }, () => []);
    cache.set(used, 'form', Buffer.alloc(100));
    for (const run of others) {
      cache.set(run, 'form', Buffer.alloc(100));
      expect(cache.get(used, 'form')).toBeDefined();
    }
    expect(others.slice(0, -3).filter((run) => cache.get(run, 'form'))).toEqual([]);
  });
});
