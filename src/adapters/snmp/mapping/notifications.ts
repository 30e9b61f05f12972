import { isUtf8 } from 'node:buffer';
import { buildBranch, type Fields } from '../../../data/build-branch.js';
import { type BranchNode, branchNode, type DataNode } from '../../../data/node.js';
import { findNamed } from '../../../yang/find-child.js';
import type { MessageSchema, Schema } from '../../../yang/schema.js';
import { isSecret } from '../mib/model/is-secret.js';
import { keyFor, type Mib, type MibNotification, type NotifiedObject } from '../mib/model/mib.js';
import { DEVIATIONS } from '../mib/yang/write-deviations.js';
import type { Binding, Oid, Trap } from '../mib-mapping.js';
import { bufferOf, hexOf } from './codecs/format-octets.js';
import { SCALAR } from './codecs/index-codec.js';
import { leafCodec } from './codecs/leaf-codec.js';
import { findPrefix } from './find-prefix.js';
import { indexCodecIn, requireNode } from './layout.js';

const UNPRINTABLE = /[^\P{Cc}\t\n\r]|\p{Noncharacter_Code_Point}/u;

/** Undefined for a binding of another object, or one that does not fit. */
type ReadObject = (binding: Binding) => BranchNode | undefined;

/** Makes notifications of traps (RFC 6643 §9). */
export class Notifications {
  readonly #schema: Schema;
  readonly #secrets: ReadonlySet<Oid>;
  readonly #known = new Map<Oid, MibNotification>();
  readonly #readers = new Map<MibNotification, readonly ReadObject[]>();

  constructor(schema: Schema, mibs: readonly Mib[], secrets: ReadonlySet<Oid>) {
    this.#secrets = secrets;
    this.#schema = schema;
    for (const notification of mibs.flatMap((mib) => mib.notifications)) {
      if (!this.#known.has(notification.oid)) this.#known.set(notification.oid, notification);
    }
  }

  /** The root of the notification. What the MIB does not account for is kept in the list `binding`. */
  rootOf({ trapOid, uptime, bindings }: Trap): BranchNode {
    const schema = this.#schema;
    const rest = bindings.filter(({ oid }) => !isSecret(oid) && findPrefix(this.#secrets, `${oid}.`) === undefined);
    const known = this.#known.get(trapOid);
    if (known === undefined) {
      const fields = { 'trap-oid': trapOid, uptime, binding: rest.map(fieldsOf) };
      return branchNode(schema.root, [buildBranch(schema, this.#message('yangway-snmp', 'trap'), fields)]);
    }
    const message = this.#message(known.module, known.name);
    const readers = this.#readers.get(known) ?? known.objects.map((it) => objectReader(schema, message, it));
    this.#readers.set(known, readers);
    const containers: DataNode[] = readers.flatMap((read) => takeFirst(rest, read) ?? []);
    const others = buildBranch(schema, message, { [`${DEVIATIONS}:binding`]: rest.map(fieldsOf) });
    return branchNode(schema.root, [branchNode(message, [...containers, ...others.children])]);
  }

  #message(module: string, name: string): MessageSchema {
    const message = findNamed(this.#schema.root.notifications, module, name);
    if (message === undefined) throw new RangeError(`The schema has no notification ${module}:${name}`);
    return message;
  }
}

function takeFirst(bindings: Binding[], read: ReadObject): BranchNode | undefined {
  for (const [position, binding] of bindings.entries()) {
    const container = read(binding);
    if (container === undefined) continue;
    bindings.splice(position, 1);
    return container;
  }
  return undefined;
}

/** Many agents leave the instance out of a trap's OIDs. The value is then there without its keys. */
function objectReader(
  schema: Schema,
  message: MessageSchema,
  { name, object, index, leafName }: NotifiedObject,
): ReadObject {
  const container = requireNode('container', message, message.module.name, name);
  const keys = indexCodecIn(schema, container, index);
  const { decode } = leafCodec(schema, requireNode('leaf', container, message.module.name, leafName), object.syntax);
  const isKey = keyFor(index, object) !== undefined;
  return ({ oid, value }) => {
    if (oid !== object.oid && !oid.startsWith(`${object.oid}.`)) return undefined;
    const instance = oid.slice(object.oid.length + 1);
    const leaves = keys.decode(instance) ?? (instance === '' || instance === SCALAR ? [] : undefined);
    if (leaves === undefined) return undefined;
    if (isKey && leaves.length > 0) return branchNode(container, leaves);
    const leaf = decode(value);
    return leaf && branchNode(container, [...leaves, leaf]);
  };
}

function fieldsOf({ oid, value: { type, value } }: Binding): Fields {
  if (typeof value !== 'object') return { oid, type, value: String(value) };
  if (type === 'ip-address') return { oid, type, value: value.join('.') };
  const text = type === 'octets' && isUtf8(value) ? bufferOf(value).toString() : undefined;
  const isPrintable = text !== undefined && !UNPRINTABLE.test(text);
  return isPrintable ? { oid, type: 'text', value: text } : { oid, type, value: hexOf(value) };
}
