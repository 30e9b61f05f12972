import { bareEntry } from '../../../data/bare-entry.js';
import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { findNode } from '../../../data/find-node.js';
import { mergeNodes } from '../../../data/merge-nodes.js';
import { type BranchNode, type DataNode, isKey, keyOf } from '../../../data/node.js';
import type { Position } from '../../../data/ordered-map/ordered-map.js';
import { putNode } from '../../../data/put-node.js';
import { type InstancePath, isWithin, splitKey } from '../../../yang/instance-path.js';
import type { InstanceSchema, Schema } from '../../../yang/schema.js';
import { childElement, childText } from '../decoding/child-elements.js';
import { readTarget } from '../decoding/read-target.js';
import type { TolerantDecoder } from '../decoding/tolerant-decoder.js';
import { shareNodes } from './share-nodes.js';

const WRITES = ['create', 'insert', 'merge', 'replace'];

/**
 * The mirror after one `edit` of a push-change-update, or undefined if it cannot be told what that is. A create may find
 * its node there, and a delete may not (RFC 8641 §3.5.2).
 */
export function applyPushEdit(
  mirror: BranchNode,
  edit: XmlElement,
  decoder: TolerantDecoder,
  schema: Schema,
): BranchNode | undefined {
  const element = childElement(edit, 'target');
  if (element === undefined) return undefined;
  const { path, end } = readTarget(element, schema);
  if (end === 'unknown-node' || path.some((step) => !decoder.isWanted(step.schema))) return mirror;
  if (end === 'bad-key') {
    decoder.isIncomplete = true;
    return mirror;
  }
  const step = path.at(-1);
  // Equal values of state cannot be told apart.
  const isAmbiguous = step?.key !== undefined && step.schema.kind === 'leaf-list' && !step.schema.config;
  if (end === 'unreadable' || (isAmbiguous && repeatsAreAtStake(mirror, path, edit))) return undefined;

  const operation = childText(edit, 'operation') ?? '';
  const old = findNode(mirror, path);
  const put = (node: DataNode | undefined, position?: Position): BranchNode => {
    const makeEntry = (list: InstanceSchema, keys: readonly string[]): BranchNode => bareEntry(schema, list, keys);
    return node === old && !position ? mirror : putNode(mirror, path, node, { position, makeEntry });
  };
  const isDeletion = operation === 'delete' || operation === 'remove';
  if (step !== undefined && isKey(step.schema)) {
    // A key comes and goes with its entry.
    const entry = path.slice(0, -1);
    const isThere = findNode(mirror, entry) !== undefined;
    return isThere === isDeletion ? undefined : mirror;
  }
  if (isDeletion) return put(undefined);

  const position = operation === 'insert' || operation === 'move' ? positionOf(edit, path, mirror, schema) : null;
  if (position === undefined) return undefined;
  if (operation === 'move') return old === undefined || position === null ? undefined : put(old, position);
  const value = childElement(edit, 'value');
  if (value === undefined || !WRITES.includes(operation)) return undefined;
  const node = decodeValue(value, path, decoder, schema);
  if (node === undefined) return decoder.isIncomplete && step?.schema.kind === 'leaf' ? put(undefined) : undefined;
  return put(shareNodes(old, operation === 'merge' ? mergeNodes(old, node) : node), position ?? undefined);
}

function repeatsAreAtStake(root: BranchNode, path: InstancePath, edit: XmlElement): boolean {
  const step = path.at(-1);
  const list = step && findNode(root, path.with(-1, { schema: step.schema }));
  const equals =
    list?.kind === 'list' ? list.entries.values().filter((one) => 'text' in one && one.text === step?.key) : [];
  return equals.length > (WRITES.includes(childText(edit, 'operation') ?? '') ? 0 : 1);
}

/** RFC 8072 §2.5: the value holds the target itself. An entry may leave out the keys that its path gives. */
function decodeValue(
  value: XmlElement,
  path: InstancePath,
  decoder: TolerantDecoder,
  schema: Schema,
): DataNode | undefined {
  const step = path.at(-1);
  if (step === undefined) return decoder.branch(schema.root, [value]);
  const { schema: target, key } = step;
  const elements = value.content.filter(isElement).filter(({ name }) => name === target.name);
  if (elements.length === 0) return undefined;
  if (target.kind === 'list' && key !== undefined) {
    const bare = bareEntry(schema, target, splitKey(key));
    const entry = mergeNodes(bare, decoder.branch(target, elements));
    return keyOf(entry) === key ? entry : undefined;
  }
  const node = decoder.node(target, elements);
  return node?.kind === 'list' && key !== undefined ? node.entries.get(key) : node;
}

/** Undefined if the entry is to stand beside one that the mirror lacks. */
function positionOf(edit: XmlElement, path: InstancePath, root: BranchNode, schema: Schema): Position | undefined {
  const where = childText(edit, 'where') ?? 'last';
  const step = path.at(-1);
  if (step?.key === undefined) return undefined;
  if (where === 'first' || where === 'last') return { where };
  const element = childElement(edit, 'point');
  if ((where !== 'before' && where !== 'after') || element === undefined) return undefined;
  const target = readTarget(element, schema);
  const point = target.path.at(-1)?.key;
  const isSibling = target.path.length === path.length && isWithin(target.path, path.with(-1, { schema: step.schema }));
  if (target.end !== 'exact' || !isSibling || point === undefined || point === step.key) return undefined;
  return findNode(root, target.path) && { where, point };
}
