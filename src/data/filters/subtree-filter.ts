import { Budget } from '../../xpath/budget.js';
import type { Schema } from '../../yang/schema.js';
import { AccessibleTree, MOST_STEPS } from '../cursor/accessible-tree.js';
import type { Cursor } from '../cursor/cursor.js';
import { lineageOf, type NodeSchema } from '../cursor/lineage.js';
import { lookUpByKey } from '../cursor/look-up-entries.js';
import type { Document } from '../document.js';
import type { BranchNode } from '../node.js';
import type { Filter } from './filter.js';
import { type Interest, type LeafMatch, touches } from './interest.js';
import { Selection } from './selection.js';
import { subtreeElements } from './subtree-element.js';
import { bindSiblings, type Pattern, type SiblingSet } from './subtree-pattern.js';

/** RFC 6241 §6.4.2 */
const EMPTY_FILTER: SiblingSet = { contentMatches: [], selectors: [] };

/** RFC 6241 §6, from the content of the filter's element or its JSON form. A name that the schema lacks matches nothing. */
export function subtreeFilter(content: Document, schema: Schema): Filter {
  const elements = subtreeElements(content, schema);
  const top = elements.length === 0 ? EMPTY_FILTER : bindSiblings(elements, schema.root, schema);
  const interests = interestsOf(top, schema.root, []);
  function selectionIn(root: BranchNode, budget = new Budget(MOST_STEPS)): Selection {
    const selection = new Selection();
    addSelected(top, new AccessibleTree(schema, root, 'none').root, selection, budget);
    return selection;
  }
  return {
    matches: (root, budget) => !selectionIn(root, budget).isEmpty,
    select: (root, budget) => selectionIn(root, budget).cut(root),
    interests,
    canBeAffectedBy: (path) => interests.some((interest) => touches(path, interest)),
  };
}

/** RFC 6241 §6.2.5 */
function addSelected(siblings: SiblingSet, cursor: Cursor, selection: Selection, budget: Budget): void {
  const matched: Cursor[][] = [];
  for (const patterns of siblings.contentMatches) {
    const leaves = patterns.flatMap((pattern) => instancesOf(pattern, cursor, budget));
    if (leaves.length === 0) return;
    matched.push(leaves);
  }
  if (siblings.selectors === undefined) {
    selection.add(cursor);
    return;
  }
  for (const leaf of matched.flat()) selection.add(leaf);
  for (const pattern of siblings.selectors) {
    budget.spend();
    if (!takesAll(pattern)) {
      for (const child of instancesOf(pattern, cursor, budget)) addSelected(pattern, child, selection, budget);
    } else if (cursor.childNode(pattern.schema) !== undefined) {
      selection.addChild(cursor, pattern.schema);
    }
  }
}

function takesAll({ selectors, contentMatches, attributes }: Pattern): boolean {
  return selectors === undefined && contentMatches.length === 0 && attributes.length === 0;
}

function instancesOf(pattern: Pattern, parent: Cursor, budget: Budget): Cursor[] {
  budget.spend();
  const child = parent.childNode(pattern.schema);
  if (child === undefined) return [];
  const byKey =
    child.kind === 'list'
      ? lookUpByKey(child, (key) => leafMatchesOf(pattern).find(({ leaf }) => leaf === key)?.values)
      : undefined;
  const candidates = byKey?.map((entry) => parent.intoEntry(entry)) ?? [...parent.instancesOf(child)];
  budget.spend(candidates.length * (1 + pattern.attributes.length));
  return candidates.filter((candidate) => hasContent(candidate, pattern));
}

function hasContent({ node, value = '' }: Cursor, { values, attributes }: Pattern): boolean {
  if (values !== undefined && !values.includes(value)) return false;
  return attributes.every((wanted) =>
    node?.annotations?.some(({ schema, text }) => schema === wanted.schema && wanted.values.includes(text)),
  );
}

function leafMatchesOf({ contentMatches }: SiblingSet): LeafMatch[] {
  return contentMatches.flatMap(([pattern, ...others]) =>
    pattern?.values !== undefined && pattern.schema.kind === 'leaf' && others.length === 0
      ? [{ leaf: pattern.schema, values: pattern.values }]
      : [],
  );
}

function interestsOf(siblings: SiblingSet, schema: NodeSchema, above: readonly LeafMatch[]): Interest[] {
  const matches = [...above, ...leafMatchesOf(siblings)];
  if (siblings.selectors === undefined) return [{ lineage: lineageOf(schema), matches }];
  return [...siblings.contentMatches.flat(), ...siblings.selectors].flatMap((pattern) =>
    interestsOf(pattern, pattern.schema, matches),
  );
}
