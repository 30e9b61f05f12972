import { ADMIN } from '../access/admin.js';
import { applyChanges } from '../data/apply-changes.js';
import { buildBranch } from '../data/build-branch.js';
import type { BranchNode } from '../data/node.js';
import type { Schema } from '../yang/schema.js';

/** Commit 0, which is in no log. It is part of the stored format, so it must stay as it is. */
export function initialData(schema: Schema): BranchNode {
  const node = buildBranch(schema, schema.root, { 'yangway:users': { user: [{ name: ADMIN }] } });
  return applyChanges(node, [{ operation: 'replace', path: [], node }], { id: 0, time: 0 });
}
