import { writeDocument } from '../../data/codecs/write-document.js';
import type { BranchNode } from '../../data/node.js';
import { branchField, contentField, entryField, listField, textField } from '../../data/read-fields.js';
import { quote, RestconfError } from '../../errors.js';
import { EXTENSIONS, SN, YP } from '../names.js';
import type { Selection, TargetKind, WrittenFilter } from './terms.js';
import type { TermsRequest } from './terms-request.js';

export const JSONPATH_FILTER = `${EXTENSIONS}:stream-jsonpath-filter`;

/** The names of a filter's nodes: within a subscription, and in the list of named filters. */
export const FILTER_NODES = {
  stream: {
    list: 'stream-filter',
    key: 'name',
    listed: { xpath: 'stream-xpath-filter', subtree: 'stream-subtree-filter' },
    reference: 'stream-filter-name',
    inline: { xpath: 'stream-xpath-filter', subtree: 'stream-subtree-filter' },
  },
  datastore: {
    list: `${YP}:selection-filter`,
    key: 'filter-id',
    listed: { xpath: 'datastore-xpath-filter', subtree: 'datastore-subtree-filter' },
    reference: `${YP}:selection-filter-ref`,
    inline: { xpath: `${YP}:datastore-xpath-filter`, subtree: `${YP}:datastore-subtree-filter` },
  },
} as const;

/** The filter in an RPC's input, if it has one. */
export function readSelection(kind: TargetKind, { input, running, publisher }: TermsRequest): Selection | undefined {
  const name = textField(input, FILTER_NODES[kind].reference);
  if (name === undefined)
    return requireShort(readWritten(input, FILTER_NODES[kind].inline), publisher.limits.filterBytes);
  const entry = findNamedFilter(kind, name, running);
  if (entry === undefined) throw new RestconfError('invalid-value', `There is no filter named ${quote(name)}.`);
  return readNamedFilter(kind, entry);
}

export function readNamedFilter(kind: TargetKind, entry: BranchNode): Selection {
  const { key, listed } = FILTER_NODES[kind];
  return { name: textField(entry, key), ...readWritten(entry, listed) };
}

export function findNamedFilter(kind: TargetKind, name: string, running: BranchNode): BranchNode | undefined {
  return entryField(filtersIn(running), FILTER_NODES[kind].list, name);
}

export function namedFilters(kind: TargetKind, running: BranchNode): BranchNode[] {
  return listField(filtersIn(running), FILTER_NODES[kind].list);
}

export function filtersIn(running: BranchNode): BranchNode | undefined {
  return branchField(running, `${SN}:filters`);
}

function readWritten(parent: BranchNode, names: { xpath: string; subtree: string }): WrittenFilter | undefined {
  const xpath = textField(parent, names.xpath);
  if (xpath !== undefined) return { xpath };
  const jsonpath = textField(parent, JSONPATH_FILTER);
  if (jsonpath !== undefined) return { jsonpath };
  const subtree = contentField(parent, names.subtree);
  return subtree === undefined || subtree.encoding === 'nodes' ? undefined : { subtree };
}

function requireShort(filter: WrittenFilter | undefined, mostBytes: number): WrittenFilter | undefined {
  const text = filter?.subtree ? writeDocument(filter.subtree, { indent: false }) : (filter?.xpath ?? '');
  if (Buffer.byteLength(text) <= mostBytes) return filter;
  const message = `The filter is longer than ${mostBytes} bytes. Shorten it, or have it stored under /${SN}:filters.`;
  throw new RestconfError('invalid-value', message);
}
