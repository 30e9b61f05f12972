import { AUTHENTICATION } from '../../access/authentication.js';
import { NACM } from '../../access/nacm/read-nacm.js';
import { applyEdit } from '../../data/apply-edit.js';
import type { Edit } from '../../data/edit.js';
import { type BranchNode, branchNode, childNode, instanceSchemaOf } from '../../data/node.js';
import { RestconfError } from '../../errors.js';
import { qualifiedName } from '../../yang/find-child.js';
import { DEVICES } from '../devices/device-entries.js';
import { STREAMS } from '../stream-definitions.js';
import { USERS } from './user-names.js';

/** To lose one of these by leaving it out would lock users out, or delete logs and secrets. */
const KEPT = [USERS, AUTHENTICATION, NACM, STREAMS, DEVICES];

/** The same edits, but one that replaces the whole datastore leaves alone what it does not hold of these. */
export function keepAccessData(head: BranchNode, edits: readonly Edit[]): readonly Edit[] {
  const last = edits.findLastIndex(replacesAll);
  if (last < 0) return edits;
  let root = head;
  return edits.map((edit, index) => {
    const kept = replacesAll(edit) ? keeping(root, edit) : edit;
    if (index < last) root = tryEdit(root, kept);
    return kept;
  });
}

function replacesAll({ path, operation }: Edit): boolean {
  return path.length === 0 && (operation === 'replace' || operation === 'delete' || operation === 'remove');
}

function keeping(root: BranchNode, edit: Edit): Edit {
  const body = 'node' in edit && edit.node.kind === 'branch' ? edit.node : branchNode(root.schema, []);
  const kept = root.children.filter((child) => {
    const schema = instanceSchemaOf(child);
    return KEPT.includes(qualifiedName(schema)) && childNode(body, schema) === undefined;
  });
  const node = branchNode(root.schema, [...body.children, ...kept], body.annotations);
  return { operation: 'replace', path: [], node };
}

/** The transaction will report an edit that fails, after it has checked the caller's rights. */
function tryEdit(root: BranchNode, edit: Edit): BranchNode {
  try {
    return applyEdit(root, edit);
  } catch (error) {
    if (error instanceof RestconfError) return root;
    throw error;
  }
}
