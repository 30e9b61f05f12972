import { decodingResource } from '../../data/codecs/decode-resource.js';
import type { Document } from '../../data/document.js';
import type { Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import type { Position } from '../../data/ordered-map/ordered-map.js';
import { contentField, listField, textField } from '../../data/read-fields.js';
import { withDefaultTag } from '../../data/reading/annotations.js';
import { readingBack } from '../../data/reading/read-back.js';
import { parseResourcePath } from '../../data/resource-path.js';
import { RestconfError } from '../../errors.js';
import type { Work } from '../../work.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { ContainerSchema, Schema } from '../../yang/schema.js';
import { isWholeList } from './is-whole-list.js';
import { positionOf } from './read-position.js';

export const YANG_PATCH = 'ietf-yang-patch';

/** A patch whose edits have not met the data's schema yet, so that a fault in one can be reported as that edit's. */
export interface YangPatch {
  readonly id: string;
  readonly comment: string | undefined;
  readonly edits: readonly BranchNode[];
}

/** It is kept in the history. */
const LONGEST_COMMENT = 4096;
const PLACES = ['first', 'last', 'before', 'after'] as const;

export function yangPatchSchema({ structures }: Schema): ContainerSchema {
  const container = structures.get(`${YANG_PATCH}:yang-patch`)?.dataChildren[0];
  if (container?.kind !== 'container') throw new RangeError(`The schema lacks ${YANG_PATCH}`);
  return container;
}

/** RFC 8072 §2.2 */
export function* parsingYangPatch(document: Document, schema: Schema): Work<YangPatch> {
  const node = yield* decodingResource(document, [{ schema: yangPatchSchema(schema) }], { schema });
  const patch = node.kind === 'branch' ? node : undefined;
  const comment = textField(patch, 'comment');
  if (comment !== undefined && comment.length > LONGEST_COMMENT) {
    throw patchError(`The comment is longer than ${LONGEST_COMMENT} characters.`);
  }
  return { id: requireField(patch, 'patch-id'), comment, edits: listField(patch, 'edit') };
}

/** RFC 8072 §2.4 and §2.5: what one entry of `edit` asks for. `base` is the resource that is patched. */
export function* parsingPatchEdit(edit: BranchNode, base: InstancePath, schema: Schema): Work<Edit[]> {
  const operation = requireField(edit, 'operation');
  const path = requireOneInstance(parseResourcePath(requireField(edit, 'target'), schema, base));
  const value = contentField(edit, 'value');
  const position = readPlace(edit, path, base, schema);
  if (position !== undefined && operation !== 'insert' && operation !== 'move') {
    throw patchError(`"where" is only for "insert" and "move", not for "${operation}".`);
  }
  if (operation === 'delete' || operation === 'remove' || operation === 'move') {
    if (value !== undefined) throw patchError(`The operation "${operation}" takes no value.`);
    if (operation === 'move') return [{ operation, path, position: position ?? { where: 'last' } }];
    return [{ operation, path }];
  }
  if (value === undefined || value.encoding === 'nodes') {
    throw new RestconfError('missing-element', `The operation "${operation}" needs a value.`, { type: 'protocol' });
  }
  const options = { schema: withDefaultTag(schema), configOnly: true, keysOptional: operation === 'merge' };
  const node = yield* decodingResource(value, path, options);
  if (operation === 'merge' || operation === 'replace' || operation === 'create') {
    return yield* readingBack({ operation, path, node });
  }
  return yield* readingBack({ operation: 'create', path, node, position: position ?? { where: 'last' } });
}

function requireOneInstance(path: InstancePath): InstancePath {
  const schema = path.at(-1)?.schema;
  if (schema === undefined) throw patchError('The target of an edit is a data node, not the datastore itself.');
  if (!schema.config) throw patchError(`"${schema.name}" is state data, which cannot be configured.`);
  if (isWholeList(path)) throw patchError(`The target of an edit is one entry: write ${schema.name}=<key>.`);
  return path;
}

function readPlace(edit: BranchNode, path: InstancePath, base: InstancePath, schema: Schema): Position | undefined {
  const where = PLACES.find((place) => place === textField(edit, 'where'));
  const point = textField(edit, 'point');
  return positionOf(path, where, point === undefined ? undefined : parseResourcePath(point, schema, base));
}

function requireField(parent: BranchNode | undefined, name: string): string {
  const text = textField(parent, name);
  if (text !== undefined) return text;
  throw new RestconfError('missing-element', `The patch lacks its "${name}".`, { type: 'protocol' });
}

function patchError(message: string): RestconfError {
  return new RestconfError('invalid-value', message, { type: 'protocol' });
}
