import { quote, RestconfError } from '../../errors.js';
import { suggest } from '../../text/suggest.js';
import type { Expression, NameTest } from '../../xpath/expression.js';
import { parseXPath } from '../../xpath/parse-xpath.js';
import { typeOf } from '../../xpath/signatures.js';
import type { Schema } from '../../yang/schema.js';
import { AccessibleTree, type NamedExpression } from '../cursor/accessible-tree.js';
import { childSchemas } from '../cursor/reads/child-schemas.js';
import type { BranchNode } from '../node.js';
import type { Filter } from './filter.js';
import { touches } from './interest.js';
import { Selection } from './selection.js';
import { xpathInterests } from './xpath-interests.js';

/** Prefixes are module names, and a name without one has the module of its parent, as in RFC 7951 §4. */
export function xpathFilter(text: string, schema: Schema): Filter {
  const source = named(parseXPath(text, (prefix) => requireModule(prefix, text, schema)));
  const reads = xpathInterests(source, schema);
  // RFC 8641 §5, datastore-xpath-filter: any other type selects nothing.
  const canSelect = typeOf(source.expression) === 'node-set';
  const interests = canSelect ? reads : [];
  const addSelected = selectorOf(source);
  return {
    matches(root, budget): boolean {
      const tree = new AccessibleTree(schema, root, 'none', budget);
      return tree.test(source, tree.root);
    },
    select(root, budget): BranchNode {
      const selection = new Selection();
      if (canSelect) addSelected(new AccessibleTree(schema, root, 'none', budget), selection);
      return selection.cut(root);
    },
    interests,
    canBeAffectedBy: (path) => interests.some((interest) => touches(path, interest)),
  };
}

function named(expression: Expression): NamedExpression {
  return { expression, prefixes: undefined, module: undefined };
}

function requireModule(prefix: string, text: string, schema: Schema): string {
  if (schema.modules.has(prefix)) return prefix;
  const owner = [...schema.modules.values()].find((module) => module.prefix === prefix);
  const hint = owner === undefined ? suggest(prefix, schema.modules.keys()) : ` Did you mean "${owner.name}"?`;
  throw new RestconfError(
    'invalid-value',
    `In the filter ${quote(text)}, the prefix ${quote(prefix)} is not the name of a module.${hint}`,
  );
}

function selectorOf(source: NamedExpression): (tree: AccessibleTree, selection: Selection) => void {
  const split = splitLastName(source.expression);
  if (split === undefined) {
    return (tree, selection) => {
      for (const cursor of tree.select(source, tree.root)) selection.add(cursor);
    };
  }
  return (tree, selection) => {
    for (const parent of tree.select(split.parents, tree.root)) {
      if (parent.node?.kind !== 'branch') continue;
      for (const child of childSchemas(parent.node.schema, split.test, undefined)) {
        if (parent.childNode(child) !== undefined) selection.addChild(parent, child);
      }
    }
  };
}

/** A path that ends in a bare name takes a list whole, without going through its entries. */
function splitLastName(path: Expression): { parents: NamedExpression; test: NameTest } | undefined {
  if (path.kind !== 'path' || path.steps.some((step) => step.axis !== 'child')) return undefined;
  const last = path.steps.at(-1);
  if (last?.test.kind !== 'name' || last.predicates.length > 0) return undefined;
  return { parents: named({ ...path, steps: path.steps.slice(0, -1) }), test: last.test };
}
