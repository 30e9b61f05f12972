import { RestconfError } from '../../errors.js';
import { atOnce, type Work } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import { formatInstanceIdentifier } from '../../yang/values/instance-identifier.js';
import { DEFAULT_ATTRIBUTE } from '../codecs/xml/default-attribute.js';
import type { Edit, WriteEdit } from '../edit.js';
import { type Annotation, type DataNode, instanceSchemaOf, isVacant, type ListNode } from '../node.js';
import { ORIGIN, PAGINATION } from './annotations.js';
import { mapChildren } from './map-children.js';
import { equalsDefault } from './report-defaults.js';

const REPLY_MODULES: readonly string[] = [DEFAULT_ATTRIBUTE.module, ORIGIN, PAGINATION];

/**
 * What a write means whose data came from a reply, with the annotations that reading adds. None of them is stored, and a
 * node that is tagged as a default (RFC 6243 §2.3.3), or has that origin, goes back to being one.
 */
export function readBack(edit: WriteEdit): Edit[] {
  return atOnce(readingBack(edit));
}

export function* readingBack(edit: WriteEdit): Work<Edit[]> {
  if (!(yield* seekingReplyAnnotations(edit.node))) return [edit];
  const resets: Edit[] = [];

  function visit(node: DataNode, path: InstancePath): DataNode | undefined {
    if (isMarkedDefault(node, path)) {
      resets.push({ operation: 'remove', path });
      return undefined;
    }
    return mapChildren(node.kind === 'list' ? node : stripped(node, path), (child, key) => {
      const step = { schema: instanceSchemaOf(child), key };
      const kept = visit(child, key === undefined ? [...path, step] : path.with(-1, step));
      return kept === undefined || isVacant(kept) ? undefined : kept;
    });
  }

  const node = visit(edit.node, edit.path);
  // A `create` must still fail if the node exists.
  if (node === undefined) return edit.operation === 'create' ? [edit, ...resets] : resets;
  return edit.operation === 'merge' ? [{ ...edit, node }, ...resets] : [{ ...edit, node }];
}

function* seekingReplyAnnotations(top: DataNode): Work<boolean> {
  const left = [top];
  for (let node = left.pop(); node !== undefined; node = left.pop()) {
    if (node.kind !== 'list' && node.annotations?.some(isReplyAnnotation)) return true;
    if (node.kind === 'list') for (const entry of node.entries.values()) left.push(entry);
    if (node.kind === 'branch') left.push(...node.children);
    if (node.schema.kind === 'list' || node.schema.kind === 'leaf-list') yield;
  }
  return false;
}

function isReplyAnnotation({ schema }: Annotation): boolean {
  return REPLY_MODULES.includes(schema.module.name);
}

function isMarkedDefault(node: DataNode, path: InstancePath): boolean {
  const instances = node.kind === 'list' && node.schema.kind === 'leaf-list' ? node.entries.values() : [node];
  if (!instances.some(hasDefaultMark)) return false;
  if (equalsDefault(node)) return true;
  throw new RestconfError('invalid-value', 'This is marked as a default, but is not the default. Take the mark off.', {
    path: formatInstanceIdentifier(path),
  });
}

function hasDefaultMark(node: DataNode): boolean {
  const annotations = node.kind === 'list' ? [] : (node.annotations ?? []);
  return annotations.some(({ schema: { module }, text }) =>
    module.name === ORIGIN
      ? node.kind === 'leaf' && text === `${ORIGIN}:default`
      : module.name === DEFAULT_ATTRIBUTE.module && text === 'true',
  );
}

function stripped(node: Exclude<DataNode, ListNode>, path: InstancePath): DataNode {
  if (node.annotations === undefined) return node;
  if (node.annotations.some(({ schema }) => schema.module.name === PAGINATION && schema.name !== 'locale')) {
    const message = 'This is one page of a list, and writing it could delete the rest. Take its annotations off.';
    throw new RestconfError('bad-attribute', message, { path: formatInstanceIdentifier(path) });
  }
  const annotations = node.annotations.filter((annotation) => !isReplyAnnotation(annotation));
  return { ...node, annotations: annotations.length === 0 ? undefined : annotations };
}
