import type { Cursor } from '../cursor/cursor.js';
import { type DataNode, instanceSchemaOf } from '../node.js';
import { checksOf } from './checks-of.js';
import type { Review } from './review.js';
import { checkWhen, type Disallowed } from './rules/when.js';

/** Looks at everything at and below `top`. */
export function wholeReview(top: Cursor): Review {
  const disallowed: Disallowed[] = [];
  findDisallowed(top, disallowed);
  return { disallowed, checkConstraints: () => checkSubtree(top) };
}

function findDisallowed(parent: Cursor, found: Disallowed[]): void {
  for (const child of parent.storedChildren) {
    const disallowed = checkWhen(parent, instanceSchemaOf(child));
    if (disallowed !== undefined) found.push(disallowed);
    else if (hasChildren(child)) for (const instance of parent.instancesOf(child)) findDisallowed(instance, found);
  }
}

function checkSubtree(cursor: Cursor): void {
  const { constraints, implicitChildren } = checksOf(cursor.schema);
  for (const constraint of constraints) constraint.check(cursor);
  const stored = cursor.storedChildren;
  for (const child of stored) checkChild(cursor, child);
  for (const schema of implicitChildren) {
    const implicit = stored.some((child) => child.schema === schema) ? undefined : cursor.childNode(schema);
    if (implicit !== undefined) checkChild(cursor, implicit);
  }
}

function checkChild(parent: Cursor, child: DataNode): void {
  if (!hasChildren(child) && checksOf(child.schema).constraints.length === 0) return;
  for (const instance of parent.instancesOf(child)) checkSubtree(instance);
}

function hasChildren(node: DataNode): boolean {
  return node.kind === 'branch' || node.schema.kind === 'list';
}
