import { bareEntry } from '../../data/bare-entry.js';
import type { Edit } from '../../data/edit.js';
import { branchNode, type DataNode, instanceSchemaOf, isEntry, listNode } from '../../data/node.js';
import { RestconfError } from '../../errors.js';
import { qualifiedName } from '../../yang/find-child.js';
import { type InstancePath, splitKey } from '../../yang/instance-path.js';
import { isWriteOnly } from '../../yang/is-write-only.js';
import type { InstanceSchema, Schema } from '../../yang/schema.js';
import { formatInstanceIdentifier } from '../../yang/values/instance-identifier.js';

export interface Secret {
  readonly path: InstancePath;
  /** Empty for one that is deleted, since no secret can be written so. */
  readonly text: string;
}

/**
 * The same edits, one for one, without the write-only leaves below one top-level node; and those leaves, in the order of
 * writing.
 */
export function takeSecrets(
  schema: Schema,
  written: readonly Edit[],
  top: string,
  { canDelete } = { canDelete: false },
): { edits: Edit[]; secrets: Secret[] } {
  const secrets: Secret[] = [];

  const holds = (path: InstancePath): boolean => {
    const [first, last] = [path[0], path.at(-1)];
    return (
      first === undefined || last === undefined || (qualifiedName(first.schema) === top && holdsSecrets(last.schema))
    );
  };

  function without(node: DataNode, path: InstancePath): DataNode | undefined {
    if (!holds(path)) return node;
    if (node.kind === 'list') {
      const entries = Array.from(node.entries, ({ key, value }) =>
        without(value, path.with(-1, { schema: node.schema, key })),
      );
      return listNode(node.schema, entries.filter(isEntry));
    }
    if (node.kind === 'branch') {
      const children = node.children.flatMap(
        (child) => without(child, [...path, { schema: instanceSchemaOf(child) }]) ?? [],
      );
      return branchNode(node.schema, children, node.annotations);
    }
    if (node.kind === 'leaf') secrets.push({ path, text: node.text });
    return undefined;
  }

  const edits = written.map((edit) => {
    const target = edit.path.at(-1)?.schema;
    if (!holds(edit.path)) return edit;
    if ('node' in edit) {
      const node = without(edit.node, edit.path);
      return node === undefined ? requiringParent(schema, edit.path) : { ...edit, node };
    }
    if (target === undefined || !isWriteOnly(target)) return edit;
    if (canDelete) {
      secrets.push({ path: edit.path, text: '' });
      return requiringParent(schema, edit.path);
    }
    const message = `"${target.name}" can only be replaced. To be rid of it, delete what holds it.`;
    throw new RestconfError('invalid-value', message, { path: formatInstanceIdentifier(edit.path) });
  });
  return { edits, secrets };
}

function holdsSecrets(schema: InstanceSchema): boolean {
  return 'dataChildren' in schema ? schema.dataChildren.some(holdsSecrets) : isWriteOnly(schema);
}

/** Writes the key of the secret's entry. That changes nothing, and fails as any leaf does if the entry is missing. */
function requiringParent(schema: Schema, secretPath: InstancePath): Edit {
  const path = secretPath.slice(0, secretPath.findLastIndex((step) => step.key !== undefined) + 1);
  const step = path.at(-1);
  const [node] = step === undefined ? [] : bareEntry(schema, step.schema, splitKey(step.key ?? '')).children;
  if (node === undefined) return { operation: 'merge', path: [], node: branchNode(schema.root, []) };
  return { operation: 'merge', path: [...path, { schema: instanceSchemaOf(node) }], node };
}
