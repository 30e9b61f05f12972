import type { Change } from '../../../data/edit.js';
import { type BranchNode, childNode, type DataNode, instanceSchemaOf, isKey } from '../../../data/node.js';
import { RestconfError, withErrorDetails } from '../../../errors.js';
import { type InstancePath, splitKey } from '../../../yang/instance-path.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import { isWritable } from '../mib/model/mib.js';
import type { Binding } from '../mib-mapping.js';
import type { Column, Section } from './layout.js';
import { LONGEST_OID } from './reading/survey.js';

/** By their `branch`. */
export type Sections = ReadonlyMap<DataNode['schema'] | undefined, Section>;

/** RFC 2579, RowStatus: what is sent to make a row that is to have a status. */
const CREATIONS = new Map([
  ['active', 4],
  ['createAndGo', 4],
  ['notInService', 5],
  ['createAndWait', 5],
]);
const DESTROY = 6;

export function bindingsFor(sections: Sections, changes: readonly Change[]): Binding[] {
  const write = (path: InstancePath, node: DataNode): Binding[] => {
    if ('annotations' in node && node.annotations !== undefined) throw refusal(path, 'SNMP has no annotations.');
    if (node.kind === 'leaf') return isKey(node.schema) ? [] : [setLeaf(sections, path, node.text)];
    const section = sections.get(node.schema);
    if (node.kind === 'branch' && section?.branch.kind === 'list') return createRow(section, path, node);
    return childrenAt(path, node).flatMap(([below, child]) => write(below, child));
  };
  const remove = (path: InstancePath, node: DataNode): Binding[] => {
    if (node.kind === 'leaf') throw undeletable(path);
    const section = sections.get(node.schema);
    if (node.kind === 'branch' && section?.branch.kind === 'list') return [destroyRow(section, path)];
    return childrenAt(path, node).flatMap(([below, child]) => remove(below, child));
  };
  return changes.flatMap((change) => {
    if (change.operation === 'move') throw refusal(change.path, 'The rows of a table are in the order of its index.');
    return change.operation === 'delete' ? remove(change.path, change.previous) : write(change.path, change.node);
  });
}

export function childrenAt(path: InstancePath, node: DataNode): (readonly [InstancePath, DataNode])[] {
  if (node.kind === 'branch') return node.children.map((it) => [[...path, { schema: instanceSchemaOf(it) }], it]);
  if (node.kind !== 'list') throw notWritable(path);
  return [...node.entries].map(({ key, value }) => [path.with(-1, { schema: node.schema, key }), value]);
}

function setLeaf(sections: Sections, path: InstancePath, text: string): Binding {
  const section = sections.get(path.at(-2)?.schema);
  const column = section?.columns.find(({ leaf }) => leaf === path.at(-1)?.schema);
  if (section === undefined || column === undefined) throw notWritable(path);
  if (column === section.rowStatus && text !== 'active' && text !== 'notInService') {
    throw refusal(path, 'A row that exists can be made "active" or "notInService". To destroy it, delete the entry.');
  }
  return bind(section, path.slice(0, -1), column, text);
}

function createRow(section: Section, path: InstancePath, entry: BranchNode): Binding[] {
  const { rowStatus, columns } = section;
  const given = columns.flatMap((column) => {
    const leaf = childNode(entry, column.leaf);
    return leaf?.kind === 'leaf' ? { column, text: leaf.text } : [];
  });
  const bindings = given.flatMap(({ column, text }) => (column === rowStatus ? [] : bind(section, path, column, text)));
  if (rowStatus === undefined) {
    if (given.some(({ column }) => column.object.access === 'read-create')) return bindings;
    throw refusal(path, 'There is no such row, and SNMP cannot create one in a table that has no RowStatus.');
  }
  const value = CREATIONS.get(given.find(({ column }) => column === rowStatus)?.text ?? 'active');
  if (value === undefined) throw refusal(path, 'A new row can be "active" or "notInService".');
  return [bind(section, path, rowStatus, value), ...bindings];
}

function destroyRow(section: Section, path: InstancePath): Binding {
  if (section.rowStatus !== undefined) return bind(section, path, section.rowStatus, DESTROY);
  throw refusal(path, 'SNMP cannot delete a row from a table that has no RowStatus.');
}

/** A number is one of RowStatus's own. */
function bind({ index }: Section, row: InstancePath, column: Column, content: string | number): Binding {
  const path = [...row, { schema: column.leaf }];
  if (!isWritable(column.object)) throw notWritable(path);
  return withErrorDetails(
    () => ({ path: formatInstanceIdentifier(path) }),
    () => {
      const oid = `${column.object.oid}.${index.encode(splitKey(row.at(-1)?.key ?? ''))}`;
      if (oid.endsWith('.') || oid.split('.').length > LONGEST_OID) {
        throw refusal(row, `The keys must make an index, in an OID of at most ${LONGEST_OID} numbers.`);
      }
      return { oid, value: typeof content === 'number' ? { type: 'integer', value: content } : column.encode(content) };
    },
  );
}

export function undeletable(path: InstancePath): RestconfError {
  return refusal(path, `SNMP cannot delete ${path.at(-1)?.schema.name}. Give it another value instead.`);
}

function notWritable(path: InstancePath): RestconfError {
  return refusal(path, `No MIB of the device lets ${path.at(-1)?.schema.name} be written.`);
}

function refusal(path: InstancePath, message: string): RestconfError {
  return new RestconfError('invalid-value', message, { path: formatInstanceIdentifier(path) });
}
