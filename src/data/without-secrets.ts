import type { InstancePath, PathStep } from '../yang/instance-path.js';
import type { InstanceSchema } from '../yang/schema.js';
import { membersOf } from '../yang/types/members-of.js';
import { isSecret } from './codecs/decoding/is-secret.js';
import type { Change, Edit } from './edit.js';
import { branchNode, type DataNode, instanceSchemaOf, isEntry, listNode } from './node.js';

/** An edit that is known only by what it did, and where. */
export interface VeiledEdit {
  readonly operation: Edit['operation'];
  readonly path: InstancePath;
  readonly isVeiled: true;
}

/** Many models, and all MIBs, mark a secret only by its name or that of its type. */
const SECRET_NAME =
  /passw(?:or)?d|passphrase|secret|crypt-hash|psk|(?:private|shared|auth|priv)-?key|key-?(?:string|change)/i;

/** A change as it may be stored. A secret may be a key, so the path too stops where secrets start. */
export function withoutSecrets(change: Change): Edit | VeiledEdit {
  const { operation, path } = change;
  const depth = path.findIndex(({ schema }) => holdsSecret(schema));
  const step = path[depth];
  if (step === undefined) return 'node' in change ? { ...change, node: strip(change.node) } : change;
  const isExact = depth === path.length - 1 && step.key === undefined;
  const cut = [...path.slice(0, depth), { schema: step.schema }];
  return { operation: isExact ? operation : 'merge', path: cut, isVeiled: true };
}

/** Such as that of an SNMP community. An event names such an entry only by what holds it. */
export function hasSecretKey({ schema, key }: PathStep): boolean {
  return key !== undefined && holdsSecret(schema);
}

function strip(node: DataNode): DataNode {
  if (node.kind === 'list') return listNode(node.schema, node.entries.values().map(strip).filter(isEntry));
  if (node.kind !== 'branch') return node;
  const children = node.children.filter((child) => !holdsSecret(instanceSchemaOf(child)));
  return branchNode(node.schema, children.map(strip), node.annotations);
}

/** Whether nothing at or below a node may be stored. */
function holdsSecret(schema: InstanceSchema): boolean {
  if (isSecret(schema)) return true;
  if (schema.kind === 'list') return schema.keys.some(holdsSecret) || isCommunity(schema);
  if (!('valueTypes' in schema)) return schema.kind === 'container' && /^(?:password|secret)$/.test(schema.name);
  if (schema.valueTypes.every(({ kind }) => kind !== 'string' && kind !== 'binary')) return false;
  const typedefs = [schema.type, ...membersOf(schema.type), ...schema.valueTypes].flatMap((type) => type.typedefs);
  return (
    [schema.name, ...typedefs].some((name) => SECRET_NAME.test(name)) ||
    isCommunity(schema) ||
    schema.leafrefs.some(({ target }) => holdsSecret(target))
  );
}

/** BGP has communities too, which are no secret. */
function isCommunity(schema: InstanceSchema): boolean {
  return /community|^snmpTargetParamsSecurityName$/i.test(schema.name) && isOfSnmp(schema);
}

function isOfSnmp({ name, module, dataParent }: InstanceSchema): boolean {
  return /snmp|-MIB$/i.test(`${name} ${module.name}`) || (dataParent.kind !== 'root' && isOfSnmp(dataParent));
}
