import type { DataSchema, MessageSchema, OperationSchema, RootSchema } from '../yang/schema.js';

/** A node that a document can give a path or a schema of its own. The only messages among them are notifications. */
export type Topic = DataSchema | OperationSchema | MessageSchema;

/** The topics right below a node. An operation's are those of its input and output. */
export function topicsIn(node: Topic | RootSchema): readonly Topic[] {
  if ('input' in node) return [...node.input.dataChildren, ...node.output.dataChildren];
  return 'dataChildren' in node ? [...node.dataChildren, ...node.operations, ...node.notifications] : [];
}

/** A node with its ancestors in the data, from the top down. Here an operation stands above its input and output. */
export function lineageOf(node: Topic): Topic[] {
  const { parent, dataParent } = node;
  const above = parent.kind === 'rpc' || parent.kind === 'action' ? parent : dataParent;
  return above.kind === 'root' ? [node] : [...lineageOf(above), node];
}

export function isOperation(node: Topic): node is OperationSchema {
  return node.kind === 'rpc' || node.kind === 'action';
}

export function isData(node: Topic): node is DataSchema {
  return node.kind === 'container' || node.kind === 'list' || isTerminal(node);
}

/** Whether a node is described in place, by the schema of its parent. */
export function isTerminal({ kind }: Topic): boolean {
  return kind === 'leaf' || kind === 'leaf-list' || kind === 'anydata' || kind === 'anyxml';
}

/** Whether a URL can name it: it is no notification, and lies in no message and in no list without keys. */
export function hasUrl(node: Topic): boolean {
  const isNamed = (above: Topic): boolean =>
    above.kind === 'container' || (above.kind === 'list' && above.keys.length > 0);
  return node.kind !== 'notification' && lineageOf(node).slice(0, -1).every(isNamed);
}
