import { qualifiedName } from '../../yang/find-child.js';
import { isKey } from '../../yang/is-key.js';
import { isWriteOnly } from '../../yang/is-write-only.js';
import type { DataSchema } from '../../yang/schema.js';
import type { Describing } from '../describing.js';
import { DATA_TYPE, type Part, referenceTo, unlessEmpty } from '../document-parts.js';
import { isTerminal, lineageOf } from '../outline.js';
import { descriptionOf } from '../schemas/description-of.js';
import { annotationMembers, branchSchema, memberSchema, requiredIn } from '../schemas/node-schema.js';
import { operationOf, responsesOf } from './operation-of.js';
import { urlOf } from './url-of.js';

const SHAPING = ['content', 'depth', 'fields', 'withDefaults', 'sublistLimit'];
const PAGING = ['where', 'sortBy', 'locale', 'direction', 'offset', 'cursor', 'limit'];
const PLACING = ['insert', 'point'];
const VALIDATORS = { ETag: referenceTo('headers', 'ETag'), 'Last-Modified': referenceTo('headers', 'LastModified') };

/** RFC 8040 §3.5. A list has a path as a whole, for reading it in pages, and one for an entry. */
export function dataPaths(node: DataSchema, describing: Describing): [string, Part][] {
  const at = (isEntry: boolean, operations: Part): [string, Part] => {
    const { template, parameters } = urlOf(node, isEntry, describing);
    return [template, { parameters: unlessEmpty(parameters), ...operations }];
  };
  const isRepeated = node.kind === 'list' || node.kind === 'leaf-list';
  const whole = isRepeated ? [at(false, { get: readOperation(node, true, describing) })] : [];
  if (node.kind === 'list' && node.keys.length === 0) return whole;
  const get = isWriteOnly(node) ? undefined : readOperation(node, false, describing);
  const edits = isWritable(node, describing) ? editOperations(node, describing) : {};
  return get === undefined && edits.put === undefined ? whole : [...whole, at(isRepeated, { get, ...edits })];
}

function isWritable(node: DataSchema, { abilities, device }: Describing): boolean {
  // The module has these as configuration, but the gateway keeps them itself.
  const kept = ['subscriptions', ...(device === undefined ? [] : ['filters'])];
  const top = qualifiedName(lineageOf(node)[0] ?? node);
  const isKept = kept.some((name) => top === `ietf-subscribed-notifications:${name}`);
  return abilities.edit && node.config && !isKey(node) && !isKept;
}

function readOperation(node: DataSchema, isWholeList: boolean, describing: Describing): Part {
  const paging = PAGING.filter((name) => isWholeList && (name !== 'cursor' || node.kind === 'list'));
  const shaping = isTerminal(node) ? ['withDefaults'] : SHAPING;
  const content = { [DATA_TYPE]: { schema: bodySchema(node, describing) } };
  const isStored = node.config;
  return {
    ...(isWholeList
      ? operationOf(node, 'list', `Read the entries of ${node.name}`, describing)
      : operationOf(node, 'get', `Read ${nounFor(node)}`, describing)),
    description: descriptionOf(node),
    parameters: parametersOf([...paging, ...shaping, ...(isStored ? ['ifNoneMatch'] : [])]),
    responses: {
      200: { description: 'The data.', headers: isStored ? VALIDATORS : undefined, content },
      ...responsesOf(isStored ? { 304: 'NotModified' } : {}),
    },
  };
}

function editOperations(node: DataSchema, describing: Describing): Part {
  const editing = ['dryRun', ...(describing.abilities.confirm ? ['confirmTimeout'] : []), 'ifMatch'];
  const noun = nounFor(node);
  const example = describing.examples.ofData(node);
  const edit = { 'edit-id': '1', operation: 'merge', target: '/', value: example };
  const yangPatch = example && { 'ietf-yang-patch:yang-patch': { 'patch-id': 'example', edit: [edit] } };
  // A user's password goes only with the user.
  const isLasting = isWriteOnly(node) && lineageOf(node)[0]?.name === 'users';
  return {
    post: createOperation(node, editing, describing),
    put: {
      ...operationOf(node, 'put', `Create or replace ${noun}`, describing),
      parameters: parametersOf([...(isOrderedByUser(node) ? PLACING : []), ...editing, 'ifNoneMatch']),
      requestBody: requestBodyOf({ [DATA_TYPE]: { schema: oneMemberOf([node], describing), example } }),
      responses: responsesOf({ 200: 'DryRun', 201: 'Created', 204: 'Changed' }),
    },
    patch: {
      ...operationOf(node, 'patch', `Merge into ${noun}`, describing),
      parameters: parametersOf(editing),
      requestBody: requestBodyOf({
        [DATA_TYPE]: { schema: bodySchema(node, describing), example },
        'application/yang-patch+json': { schema: referenceTo('schemas', 'YangPatch'), example: yangPatch },
      }),
      responses: responsesOf({ 200: 'Patched', 204: 'Changed', default: 'PatchError' }),
    },
    delete: isLasting
      ? undefined
      : {
          ...operationOf(node, 'delete', `Delete ${noun}`, describing),
          parameters: parametersOf(editing),
          responses: responsesOf({ 200: 'DryRun', 204: 'Changed' }),
        },
  };
}

/** A POST can create any child. It is described for the entries of lists, and for containers with presence. */
function createOperation(node: DataSchema, editing: readonly string[], describing: Describing): Part | undefined {
  const children = ('dataChildren' in node ? node.dataChildren : []).filter(
    (child) =>
      child.config &&
      describing.plan.topics.has(child) &&
      (child.kind === 'list' || (child.kind === 'container' && child.presence)),
  );
  if (children.length === 0) return undefined;
  const examples = children.flatMap((child) => {
    const value = describing.examples.ofNewChild(child);
    return value === undefined ? [] : [[qualifiedName(child), { value }]];
  });
  return {
    ...operationOf(node, 'post', `Create a child of ${nounFor(node)}`, describing),
    parameters: parametersOf([...(children.some(isOrderedByUser) ? PLACING : []), ...editing]),
    requestBody: requestBodyOf({
      [DATA_TYPE]: {
        schema: oneMemberOf(children, describing),
        examples: unlessEmpty(examples) && Object.fromEntries(examples),
      },
    }),
    responses: responsesOf({ 200: 'DryRun', 201: 'Created' }),
  };
}

/** A node under its name, as a GET gives it and a PATCH takes it. */
function bodySchema(node: DataSchema, describing: Describing): Part {
  const { components, names } = describing;
  const name = names.of(node);
  return components.share(`body ${name}`, `${name} body`, () => ({
    type: 'object',
    required: [qualifiedName(node)],
    properties: { [qualifiedName(node)]: memberSchema(node, describing) },
    patternProperties: isTerminal(node) ? annotationMembers(describing) : undefined,
    additionalProperties: false,
  }));
}

/** A body with one of these nodes, whole: it has its keys and its mandatory members. */
function oneMemberOf(nodes: readonly DataSchema[], describing: Describing): Part {
  const [first] = nodes;
  if (first !== undefined && isTerminal(first)) return bodySchema(first, describing);
  const members = nodes.flatMap((node) => {
    if (node.kind !== 'container' && node.kind !== 'list') return [];
    const whole = { ...branchSchema(node, describing), required: requiredIn(node) };
    const schema = node.kind === 'list' ? { type: 'array', items: whole, minItems: 1, maxItems: 1 } : whole;
    return [[qualifiedName(node), schema]];
  });
  return {
    type: 'object',
    ...(nodes.length === 1 ? { required: nodes.map(qualifiedName) } : { minProperties: 1, maxProperties: 1 }),
    properties: Object.fromEntries(members),
    additionalProperties: false,
  };
}

function nounFor({ kind, name }: DataSchema): string {
  return kind === 'list' || kind === 'leaf-list' ? `an entry of ${name}` : name;
}

function isOrderedByUser(node: DataSchema): boolean {
  return 'orderedByUser' in node && node.orderedByUser;
}

function parametersOf(names: readonly string[]): Part[] {
  return names.map((name) => referenceTo('parameters', name));
}

function requestBodyOf(content: Part): Part {
  return { required: true, content };
}
