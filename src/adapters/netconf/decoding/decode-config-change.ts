import { bareEntry } from '../../../data/bare-entry.js';
import { buildBranch } from '../../../data/build-branch.js';
import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import type { Edit } from '../../../data/edit.js';
import { mergeNodes } from '../../../data/merge-nodes.js';
import { anydataNode, type BranchNode, branchNode, type DataNode, isKey, leafNode } from '../../../data/node.js';
import { hasSecretKey } from '../../../data/without-secrets.js';
import type { Author, Notification } from '../../../mount/notification.js';
import { canRead } from '../../../mount/rights/readable.js';
import type { Rights } from '../../../mount/rights/rights.js';
import { type InstancePath, type PathStep, splitKey } from '../../../yang/instance-path.js';
import type { MessageSchema, Schema } from '../../../yang/schema.js';
import { formatInstanceIdentifier } from '../../../yang/values/instance-identifier.js';
import { childElement, childElements, childText } from './child-elements.js';
import { readTarget } from './read-target.js';
import { TolerantDecoder } from './tolerant-decoder.js';

const OPERATIONS = ['merge', 'replace', 'create', 'delete', 'remove'];

interface Summary {
  readonly path: InstancePath;
  readonly operation: string;
}

/** A device's netconf-config-change (RFC 6470). Like the gateway's own, it names only what its reader may read. */
export function decodeConfigChange(
  element: XmlElement,
  message: MessageSchema,
  eventTime: string,
  schema: Schema,
): Notification | undefined {
  const datastore = childText(element, 'datastore') ?? 'running';
  if (datastore !== 'running' && datastore !== 'startup') return undefined;
  const content = element.content.filter(isElement).filter(({ name }) => name === 'changed-by');
  const changedBy = new TolerantDecoder(schema).branch(message, [{ ...element, content }]);

  function eventOf(summaries: readonly Summary[]): Notification {
    const edit = summaries.map(({ path, operation }) => ({
      target: path.length === 0 ? undefined : formatInstanceIdentifier(path),
      operation,
    }));
    const node = mergeNodes(changedBy, buildBranch(schema, message, { datastore, edit }));
    return { eventTime, root: branchNode(schema.root, [node]) };
  }

  // Rights are to the running datastore, and the log can restrict only a change to that.
  const summaries =
    datastore === 'running' ? childElements(element, 'edit').map((edit) => summaryOf(edit, schema)) : [];
  if (summaries.length === 0) return eventOf([]);
  function restrict(rights: Rights): Notification | undefined {
    const readable = summaries.filter(({ path }) => canRead(rights, path));
    return readable.length === 0 ? undefined : eventOf(readable);
  }
  const changes = summaries.map((summary) => outlineOf(summary, schema));
  return { ...eventOf(summaries), restrict, cause: { changes, author: authorOf(changedBy) } };
}

/** A target that cannot be named gives way to its nearest ancestor that can, which then has a merge. */
function summaryOf(edit: XmlElement, schema: Schema): Summary {
  const element = childElement(edit, 'target');
  const target = element && readTarget(element, schema);
  const stop = target?.path.findIndex((step) => !canName(step) || hasSecretKey(step)) ?? -1;
  const path = (stop === -1 ? target?.path : target?.path.slice(0, stop)) ?? [];
  const operation = childText(edit, 'operation') ?? '';
  const isExact = target?.end === 'exact' && stop === -1 && path.length > 0 && OPERATIONS.includes(operation);
  return { path, operation: isExact ? operation : 'merge' };
}

function canName({ schema, key }: PathStep): boolean {
  if (!schema.config || isKey(schema)) return false;
  if (key === undefined) return schema.kind !== 'list' && schema.kind !== 'leaf-list';
  return !splitKey(key).some((value) => value.includes("'") && value.includes('"'));
}

/** The log keeps a diff's operations, of which it tells a move as a merge, and of a node only what names it. */
function outlineOf({ path, operation }: Summary, schema: Schema): Edit {
  if (operation === 'delete' || operation === 'remove') return { operation: 'delete', path };
  const step = path.at(-1);
  const node = step && blankOf(step, schema);
  if (node !== undefined && (operation === 'create' || operation === 'replace')) return { operation, path, node };
  return { operation: 'move', path, position: { where: 'first' } };
}

function blankOf({ schema: node, key = '' }: PathStep, schema: Schema): DataNode | undefined {
  if (node.kind === 'list') return bareEntry(schema, node, splitKey(key));
  if ('dataChildren' in node) return branchNode(node, []);
  if (!('valueTypes' in node)) return anydataNode(node, { encoding: 'nodes', nodes: [] });
  const [type] = node.valueTypes;
  return type && leafNode(node, { text: key, type });
}

function authorOf({ children: [changedBy] }: BranchNode): Author {
  const leaves = changedBy?.kind === 'branch' ? changedBy.children.filter((child) => child.kind === 'leaf') : [];
  const textOf = (name: string): string | undefined => leaves.find(({ schema }) => schema.name === name)?.text;
  const user = textOf('username');
  const sessionId = Number(textOf('session-id') ?? 0);
  return user === undefined ? undefined : { user, address: textOf('source-host') ?? '', sessionId };
}
