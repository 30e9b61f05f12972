import type { Encoding } from '../../data/document.js';
import { parseResource } from '../../data/resource-path.js';
import { quote, RestconfError } from '../../errors.js';
import type { Datastore } from '../../mount/datastore-adapter.js';
import { DATASTORE_IDENTITIES } from '../../mount/datastore-identities.js';
import { findModuleFile, MODULES_SEGMENT } from '../../mount/yang-library.js';
import { STREAMS_SEGMENT, SUBSCRIPTIONS_SEGMENT } from '../../subscriptions/names.js';
import { suggest } from '../../text/suggest.js';
import { qualifiedName } from '../../yang/find-child.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { OperationSchema, Schema } from '../../yang/schema.js';
import type { Statement } from '../../yang/syntax/statement.js';

/** What a URL names, below a RESTCONF root. */
export type Target =
  | { readonly kind: 'api' | 'operations' | 'yang-library-version' }
  | DataTarget
  | OperationTarget
  | StreamTarget
  | { readonly kind: 'module'; readonly file: Statement }
  | { readonly kind: 'subscription'; readonly token: string };

export interface DataTarget {
  readonly kind: 'data';
  /** The identity in an RFC 8527 URL. Undefined under /data, which reads configuration and state as one. */
  readonly identity: string | undefined;
  readonly datastore: Datastore;
  readonly isWritable: boolean;
  readonly path: InstancePath;
}

export interface OperationTarget {
  readonly kind: 'operation';
  readonly operation: OperationSchema;
  /** The node that an action belongs to. */
  readonly path: InstancePath;
}

export interface StreamTarget {
  readonly kind: 'stream';
  readonly name: string;
  readonly encoding: Encoding;
}

/** `path` is what follows the root, still percent-encoded. */
export function parseTarget(path: string, schema: Schema): Target {
  const [first, rest] = splitSegment(path);
  const name = rest.replace(/^\/|\/$/g, '');
  switch (first) {
    case '':
      if (name === '') return { kind: 'api' };
      break;
    case 'yang-library-version':
      if (name === '') return { kind: first };
      break;
    case 'data':
      return dataTarget(rest, schema, undefined, 'operational');
    case 'ds':
      return datastoreTarget(rest, schema);
    case 'operations':
      return name === '' ? { kind: 'operations' } : rpcTarget(decodeName(name), schema);
    case SUBSCRIPTIONS_SEGMENT:
      return { kind: 'subscription', token: name };
    case STREAMS_SEGMENT:
      return streamTarget(name);
    case MODULES_SEGMENT: {
      const file = findModuleFile(schema, decodeName(name));
      if (file !== undefined) return { kind: 'module', file };
      throw notFound(`There is no module file ${quote(name)}. The YANG library gives the location of each.`);
    }
  }
  const hint = decodeName(first).includes(':') ? ' Data lies under "data", and RPCs under "operations".' : '';
  throw notFound(`There is no resource ${quote(path)} below the RESTCONF root.${hint}`);
}

export function notFound(message: string): RestconfError {
  return new RestconfError('invalid-value', message, { type: 'protocol', status: 404 });
}

function datastoreTarget(path: string, schema: Schema): Target {
  const [written, rest] = splitSegment(path);
  const identity = decodeName(written);
  const datastore = DATASTORE_IDENTITIES.get(identity);
  if (datastore !== undefined) return dataTarget(rest, schema, identity, datastore);
  throw notFound(
    `There is no datastore ${quote(identity)}. There are: ${[...DATASTORE_IDENTITIES.keys()].join(', ')}.`,
  );
}

function dataTarget(text: string, schema: Schema, identity: string | undefined, datastore: Datastore): Target {
  const { path, action } = parseResource(text, schema);
  if (action === undefined) {
    const isConfig = path.at(-1)?.schema.config ?? true;
    const isWritable = isConfig && (identity === undefined || identity === 'ietf-datastores:running');
    return { kind: 'data', identity, datastore, isWritable, path };
  }
  if (datastore === 'operational') return { kind: 'operation', operation: action, path };
  // RFC 8527 §3.1
  const message = 'An action is invoked under "data", or in the operational datastore.';
  throw new RestconfError('invalid-value', message, { type: 'protocol' });
}

function streamTarget(path: string): Target {
  const [name = '', encoding, more] = path.split('/');
  try {
    if ((encoding === 'json' || encoding === 'xml') && more === undefined) {
      return { kind: 'stream', name: decodeURIComponent(name), encoding };
    }
  } catch {
    throw notFound(`The stream's name ${quote(name)} is not percent-encoded UTF-8.`);
  }
  throw notFound(`A stream's location ends in its name and an encoding, as in "${STREAMS_SEGMENT}/NETCONF/json".`);
}

function rpcTarget(name: string, { root }: Schema): Target {
  const operation = root.operations.find((rpc) => qualifiedName(rpc) === name);
  if (operation !== undefined) return { kind: 'operation', operation, path: [] };
  const reason = root.omitted.get(name);
  if (reason !== undefined) throw notFound(`${quote(name)} is not available: ${reason}.`);
  const namesake = root.operations.find((rpc) => rpc.name === name.slice(name.indexOf(':') + 1));
  const hint = namesake
    ? ` Did you mean "${qualifiedName(namesake)}"?`
    : suggest(name, root.operations.map(qualifiedName));
  throw notFound(`There is no RPC ${quote(name)}.${hint}`);
}

/** Splits "/a/b/c" into "a" and "/b/c". */
function splitSegment(path: string): [first: string, rest: string] {
  const end = path.indexOf('/', 1);
  return end === -1 ? [path.slice(1), ''] : [path.slice(1, end), path.slice(end)];
}

/** Clients may encode the ":" or "@" in a name. Any other escape matches no name, so it is left for the error to show. */
function decodeName(text: string): string {
  return text.replace(/%3A/gi, ':').replace(/%40/g, '@');
}
