import { expect, it } from 'vitest';
import { outlineOf } from '../../../src/console/explorer/outline-of.js';
import { documentOf } from '../../openapi/harness.js';
import { zooSchema } from '../../openapi/model.js';

const document = documentOf(zooSchema, { modules: ['zoo'], leaves: true });
const linesOf = (search) =>
  outlineOf(document, search).flatMap(({ tag, rows }) => [
    tag,
    ...rows.map((row) => '>'.repeat(row.level) + row.label),
  ]);

it('every path has one row', () => {
  const paths = outlineOf(document, '').flatMap(({ rows }) => rows.map(({ path }) => path));
  expect(paths.sort()).toEqual(Object.keys(document.paths).sort());
});

it('a search keeps the paths with all its words, each named from the row above it', () => {
  expect(linesOf('CONFIG animal')).toEqual([
    'zoo',
    'zoo/cage={name},{cage-depth}/animal={animal-name}/config',
    '>name',
    '>age',
  ]);
  expect(linesOf('/log')).toEqual(['gateway', '/login', '/logout']);
  expect(linesOf('unicorn')).toEqual([]);
});
