import { Content, type Fields } from './build-branch.js';
import type { Edit } from './edit.js';
import { pointOf } from './point-of.js';
import { formatResourcePath } from './resource-path.js';

/** The content of a `yang-patch` container (RFC 8072) whose targets start at the datastore. */
export function yangPatchFields(id: string | number, edits: readonly Edit[], comment?: string): Fields {
  return { 'patch-id': id, comment, edit: edits.map(describeEdit) };
}

/** RFC 8641 §3.5.2: a new entry of a list that is ordered by user is an `insert`. */
export function changeTypeOf(edit: Edit): string {
  return edit.operation === 'create' && edit.position !== undefined ? 'insert' : edit.operation;
}

export function describeEdit(edit: Edit, index: number): Fields {
  const { path } = edit;
  const position = 'position' in edit ? edit.position : undefined;
  const point = pointOf(edit);
  return {
    'edit-id': `edit${index + 1}`,
    operation: changeTypeOf(edit),
    target: formatResourcePath(path),
    point: point && formatResourcePath(point),
    where: position?.where,
    value: 'node' in edit ? new Content({ encoding: 'nodes', nodes: [edit.node] }) : undefined,
  };
}
