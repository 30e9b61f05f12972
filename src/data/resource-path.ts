import { quote, RestconfError, withErrorDetails } from '../errors.js';
import { findNamed, memberName, moduleOf, requireChild } from '../yang/find-child.js';
import { type InstancePath, joinKeys, type PathStep, splitKey } from '../yang/instance-path.js';
import type { BranchSchema, DataSchema, OperationSchema, Schema, ValueSchema } from '../yang/schema.js';
import { splitName } from '../yang/syntax/statement.js';
import { formatInstanceIdentifier } from '../yang/values/instance-identifier.js';
import { parseValue } from '../yang/values/parse-value.js';

/** What a URL names below a datastore: a data node, or an action of one. */
export interface Resource {
  readonly path: InstancePath;
  readonly action: OperationSchema | undefined;
}

/** Reads a path as it stands in a URL (RFC 8040 §3.5.3), starting below `base`. The last step may be a whole list. */
export function parseResource(text: string, schema: Schema, base: InstancePath = []): Resource {
  const segments = text.replace(/^\/|\/$/g, '').split('/');
  const path = [...base];
  if (segments.length === 1 && segments[0] === '') return { path, action: undefined };
  for (const [index, segment] of segments.entries()) {
    const parent = branchAt(path, schema);
    const equals = segment.indexOf('=');
    const [module, name] = splitName(decode(equals === -1 ? segment : segment.slice(0, equals)));
    const action =
      parent.kind === 'root' ? undefined : findNamed(parent.operations, module ?? moduleOf(parent) ?? '', name);
    if (action !== undefined && equals === -1 && index === segments.length - 1) return { path, action };
    const child = withErrorDetails(
      () => (path.length === 0 ? {} : { path: formatInstanceIdentifier(path) }),
      () => requireChild(parent, module, name),
    );
    path.push(
      equals === -1 ? { schema: child } : { schema: child, key: parseKey(segment.slice(equals + 1), child, schema) },
    );
  }
  return { path, action: undefined };
}

/** As `parseResource`, where an action would make no sense. */
export function parseResourcePath(text: string, schema: Schema, base: InstancePath = []): InstancePath {
  const { path, action } = parseResource(text, schema, base);
  if (action !== undefined) throw pathError(`"${action.name}" is an action, not data.`);
  return path;
}

export function formatResourcePath(path: InstancePath): string {
  return path.length === 0 ? '/' : path.map(formatStep).join('');
}

function formatStep({ schema, key }: PathStep): string {
  const keys = key === undefined ? '' : `=${splitKey(key).map(encode).join(',')}`;
  return `/${memberName(schema)}${keys}`;
}

/** The schema of the node at a path, which must be one that has children. */
export function branchAt(path: InstancePath, schema: Schema): BranchSchema {
  const step = path.at(-1);
  if (step === undefined) return schema.root;
  if (!('dataChildren' in step.schema))
    throw pathError(`"${step.schema.name}" is a ${step.schema.kind}: it has no children.`);
  if (step.schema.kind === 'list' && step.key === undefined) throw keyCountError(step.schema);
  return step.schema;
}

/** Keys are split first and decoded after, so an encoded comma is part of a value. */
function parseKey(text: string, node: DataSchema, schema: Schema): string {
  const leaves = keyLeavesOf(node);
  const written = node.kind === 'leaf-list' ? [text] : text.split(',');
  if (written.length !== leaves.length) throw keyCountError(node);
  const values = leaves.map((leaf, index) => {
    const context = { schema, prefixes: undefined, defaultModule: leaf.module.name };
    try {
      return parseValue(leaf.valueTypes, decode(written[index] ?? ''), 'text', context).text;
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      throw new RestconfError(error.tag, `In the path, "${leaf.name}" is wrong: ${error.message}`, error.details);
    }
  });
  return joinKeys(values);
}

function keyLeavesOf(node: DataSchema): readonly ValueSchema[] {
  if (node.kind === 'leaf-list') return [node];
  return node.kind === 'list' ? node.keys : [];
}

function keyCountError(node: DataSchema): RestconfError {
  const names = keyLeavesOf(node).map((leaf) => `<${leaf.name}>`);
  if (names.length === 0) {
    return pathError(
      `"${node.name}" has no keys, so a path ${node.kind === 'list' ? 'cannot name its entries' : 'gives it none'}.`,
    );
  }
  const form = `${node.name}=${names.join(',')}`;
  return pathError(`An entry of "${node.name}" is written ${form}, with %2C for a comma and %2F for a slash in a key.`);
}

function decode(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    throw pathError(`${quote(text)} is not percent-encoded UTF-8. Write a "%" itself as %25.`);
  }
}

/** Every reserved character of RFC 3986, of which `encodeURIComponent` spares five. */
function encode(value: string): string {
  return encodeURIComponent(value).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function pathError(message: string): RestconfError {
  return new RestconfError('invalid-value', message, { type: 'protocol' });
}
