import type { Edit } from '../../data/edit.js';
import { keyOf } from '../../data/node.js';
import type { Position } from '../../data/ordered-map/ordered-map.js';
import { formatResourcePath, parseResourcePath } from '../../data/resource-path.js';
import { RestconfError } from '../../errors.js';
import { atOnce, type Work } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { Schema } from '../../yang/schema.js';
import { isRow, type Row, type TreeKind } from './row.js';
import { TreeReader } from './tree-reader.js';
import { writeRows } from './write-rows.js';

export interface StoredChange {
  readonly operation: Edit['operation'];
  /** As in a URL. */
  readonly path: string;
  /** The path of the entry that this one follows, or null for the first place. */
  readonly after?: string | null | undefined;
  readonly rows?: readonly Row[] | undefined;
}

type ChangeKind = Extract<TreeKind, 'commit' | 'outline'>;

const ROWS_IN_A_STEP = 32;

export function storeChange(change: Edit, kind: ChangeKind): StoredChange {
  return { ...storeWithoutRows(change), rows: 'node' in change ? [...writeRows(change.node, kind)].flat() : undefined };
}

export function storeWithoutRows(change: Edit): StoredChange {
  const { operation, path } = change;
  const position = 'position' in change ? change.position : undefined;
  return { operation, path: formatResourcePath(path), after: position && pathBefore(path, position) };
}

/** A diff gives each place as `first` or `after`. */
function pathBefore(path: InstancePath, position: Position): string | null {
  const step = path.at(-1);
  if (position.where !== 'after' || step === undefined) return null;
  return formatResourcePath(path.with(-1, { schema: step.schema, key: position.point }));
}

export function restoreChange(schema: Schema, change: StoredChange, kind: ChangeKind): Edit {
  return atOnce(restoringChange(schema, change, kind));
}

export function* restoringChange(schema: Schema, change: StoredChange, kind: ChangeKind): Work<Edit> {
  const { operation, path: target, after, rows = [] } = change;
  const path = parseResourcePath(target, schema);
  if (operation === 'delete') return { operation, path };
  const point = typeof after === 'string' ? parseResourcePath(after, schema).at(-1)?.key : undefined;
  const position: Position = point === undefined ? { where: 'first' } : { where: 'after', point };
  if (operation === 'move') return { operation, path, position };
  const step = path.at(-1);
  const top = step?.schema ?? schema.root;
  if (top.kind !== 'root' && !top.config) {
    throw new RestconfError('invalid-value', `At ${target}: It is no longer configuration.`);
  }
  const isWholeList = (top.kind === 'list' || top.kind === 'leaf-list') && step?.key === undefined;
  const reader = new TreeReader(schema, { schema: top, isWholeList }, kind);
  for (const [index, row] of rows.entries()) {
    reader.add(row);
    if ((index + 1) % ROWS_IN_A_STEP === 0) yield;
  }
  const node = reader.finish();
  if (step?.key !== undefined && (node.kind === 'branch' || node.kind === 'leaf') && keyOf(node) !== step.key) {
    throw new RestconfError('invalid-value', `At ${target}: Its keys have changed.`);
  }
  return { operation, path, node, position: after === undefined ? undefined : position };
}

/** Whether parsed JSON has the shape of a change. */
export function isStoredChange(change: unknown): change is StoredChange {
  const { operation, path, after = null, rows = [] } = Object(change);
  return (
    ['create', 'replace', 'delete', 'move'].includes(operation) &&
    typeof path === 'string' &&
    (after === null || typeof after === 'string') &&
    Array.isArray(rows) &&
    rows.every(isRow)
  );
}
