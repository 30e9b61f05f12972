import { type BranchNode, instanceSchemaOf, isKey } from '../../data/node.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { Notification } from '../notification.js';
import { canRead } from './readable.js';
import type { Rights } from './rights.js';

/** Readers with the same rights get the same object, and so share its encoding. */
const versions = new WeakMap<Notification, Map<Rights, Notification | undefined>>();

/** RFC 8341 §3.4.6. Undefined if the reader is not to have it. */
export function readableEvent(rights: Rights, event: Notification): Notification | undefined {
  if (rights.isUnrestricted) return event;
  const known = versions.get(event) ?? new Map<Rights, Notification | undefined>();
  const version = known.get(rights);
  if (version !== undefined || known.has(rights)) return version;
  versions.set(event, known.set(rights, versionFor(rights, event)));
  return known.get(rights);
}

function versionFor(rights: Rights, event: Notification): Notification | undefined {
  if (!canReceive(rights, event.root)) return undefined;
  return event.restrict === undefined ? event : event.restrict(rights);
}

function canReceive(rights: Rights, root: BranchNode): boolean {
  const path = pathToMessage(root);
  const top = path[0]?.schema;
  return top?.kind === 'notification' ? rights.canReceive(top) : canRead(rights, path);
}

/** Besides keys, each ancestor holds only the way down. */
function pathToMessage(parent: BranchNode): InstancePath {
  const child = parent.children.find((node) => !isKey(node.schema));
  if (child === undefined || parent.schema.kind === 'notification') return [];
  const [entry] = child.kind === 'list' ? child.entries : [];
  const inner = entry?.value ?? child;
  return [
    { schema: instanceSchemaOf(child), key: entry?.key },
    ...(inner.kind === 'branch' ? pathToMessage(inner) : []),
  ];
}
