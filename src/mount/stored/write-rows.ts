import { writeDocument } from '../../data/codecs/write-document.js';
import { type DataNode, instanceSchemaOf, isKey, type Stamp } from '../../data/node.js';
import { memberName } from '../../yang/find-child.js';
import { jsonFormOf } from '../../yang/values/json-form.js';
import type { Value, ValueTypes } from '../../yang/values/value.js';
import type { Row, RowExtras, TreeKind } from './row.js';

/** A batch ends once its rows come to about this many characters. */
export const BATCH_CHARACTERS = 128 * 1024;
const CHARACTERS_AROUND_A_VALUE = 24;

interface Level {
  readonly nodes: readonly DataNode[];
  readonly parent: DataNode | undefined;
  next: number;
}

/** The rows of a node and all below it, in batches. */
export function* writeRows(top: DataNode, kind: TreeKind): Generator<Row[]> {
  const levels: Level[] = [{ nodes: [top], parent: undefined, next: 0 }];
  let rows: Row[] = [];
  let characters = 0;
  for (let level = levels.at(-1); level !== undefined; level = levels.at(-1)) {
    const node = level.nodes[level.next++];
    if (node === undefined) {
      levels.pop();
      continue;
    }
    const { parent } = level;
    const name = parent?.kind === 'branch' ? memberName(instanceSchemaOf(node)) : '';
    const stamp = kind === 'snapshot' && node.stamp?.id !== parent?.stamp?.id ? node.stamp : undefined;
    const depth = levels.length - 1;
    const row = kind === 'outline' ? outlineOf(node, depth, name) : rowOf(node, depth, name, stamp, kind);
    if (characters >= BATCH_CHARACTERS) {
      yield rows;
      rows = [];
      characters = 0;
    }
    rows.push(row);
    characters += charactersOf(row);
    if (node.kind === 'branch') levels.push({ nodes: node.children, parent: node, next: 0 });
    if (node.kind === 'list') levels.push({ nodes: node.entries.values(), parent: node, next: 0 });
  }
  yield rows;
}

/** Roughly, as JSON. */
export function charactersOf(row: Row): number {
  return CHARACTERS_AROUND_A_VALUE + (row[2]?.length ?? 0);
}

function outlineOf(node: DataNode, depth: number, name: string): Row {
  if (node.kind === 'branch' || node.kind === 'list') return [depth, name];
  const namesEntry = node.kind === 'leaf' && (node.schema.kind === 'leaf-list' || isKey(node.schema));
  return [depth, name, namesEntry ? node.text : ''];
}

function rowOf(node: DataNode, depth: number, name: string, stamp: Stamp | undefined, kind: TreeKind): Row {
  let value: string | null = null;
  let extras: RowExtras | undefined = stamp && { stamp: [stamp.id, stamp.time] };
  if (node.kind === 'leaf') {
    value = node.text;
    const form = jsonFormOf(node.type);
    if (node.schema.valueTypes.length > 1 && form !== 'string') extras = { ...extras, form };
    const member = memberOf(node, node.schema.valueTypes, kind);
    if (member > 0) extras = { ...extras, member };
  }
  if (node.kind === 'anydata') {
    if (node.content.encoding === 'nodes') throw new TypeError('Stored anydata must be a document');
    value = writeDocument(node.content, { indent: false });
    extras = { ...extras, encoding: node.content.encoding };
  }
  if (node.kind !== 'list' && node.annotations !== undefined) {
    const annotations = node.annotations.map((annotation) => {
      const { schema, text, type } = annotation;
      const stored = [`${schema.module.name}:${schema.name}`, text, jsonFormOf(type)] as const;
      const member = memberOf(annotation, schema.valueTypes, kind);
      return member > 0 ? ([...stored, member] as const) : stored;
    });
    extras = { ...extras, annotations };
  }
  if (extras !== undefined) return [depth, name, value, extras];
  return value === null ? [depth, name] : [depth, name, value];
}

/** Configuration has its members chosen afresh at each start. An event stays as it was heard. */
function memberOf({ type }: Value, types: ValueTypes, kind: TreeKind): number {
  return kind === 'event' ? types.indexOf(type) : 0;
}
