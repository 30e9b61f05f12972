import { applyEdit } from '../../data/apply-edit.js';
import { decodeResource } from '../../data/codecs/decode-resource.js';
import { parseDocument } from '../../data/codecs/parse-document.js';
import { AccessibleTree } from '../../data/cursor/accessible-tree.js';
import { findNode } from '../../data/find-node.js';
import { type BranchNode, branchNode, type DataNode, isPlainContainer } from '../../data/node.js';
import { treeWith } from '../../data/tree-with.js';
import { requireValid } from '../../data/validation/review.js';
import { checkWhen } from '../../data/validation/rules/when.js';
import { chooseMembers } from '../../data/validation/unions/choose-members.js';
import { validateMessage } from '../../data/validation/validate-message.js';
import { wholeReview } from '../../data/validation/whole-review.js';
import { RestconfError } from '../../errors.js';
import { qualifiedName } from '../../yang/find-child.js';
import { type InstancePath, joinKeys } from '../../yang/instance-path.js';
import type { BranchSchema, DataSchema, InstanceSchema, OperationSchema, Schema } from '../../yang/schema.js';
import type { Part } from '../document-parts.js';
import { draftExample, type Style } from './draft-example.js';
import { exampleValueOf } from './example-value-of.js';
import { hasHiddenRules } from './has-hidden-rules.js';

const STYLES: readonly Style[] = [
  { isRich: true, isHopeful: false },
  { isRich: true, isHopeful: true },
  { isRich: false, isHopeful: false },
  { isRich: false, isHopeful: true },
];

/** For each constraint. An example whose checks cost more is left out. */
const MOST_STEPS = 20_000;
const MOST_PLACES_KEPT = 64;

/** A node that is at its example's keys, in a datastore that holds its example and those above it. */
interface Place {
  readonly path: InstancePath;
  readonly root: BranchNode;
  readonly body: Part | undefined;
}

/**
 * Request bodies that the gateway's own decoder and validation have taken. That of a node is valid for a PUT into a
 * datastore that holds the examples of its ancestors, and nothing else.
 */
export class Examples {
  readonly #schema: Schema;
  /** Nodes are asked for in the order of the tree, so few need to be kept. */
  readonly #places = new Map<DataSchema, Place | undefined>();

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  ofData(node: DataSchema): Part | undefined {
    return hasHiddenRules(node) ? undefined : this.#placeOf(node)?.body;
  }

  /** For a POST to its parent, which is refused if the example of that holds the node already. */
  ofNewChild(node: DataSchema): Part | undefined {
    const above = this.#placeWithin(node.dataParent);
    const path = this.#placeOf(node)?.path;
    return above && path && findNode(above.root, path) === undefined ? this.ofData(node) : undefined;
  }

  ofInput(operation: OperationSchema): Part | undefined {
    const schema = this.#schema;
    const { input, dataParent } = operation;
    const above = this.#placeWithin(dataParent);
    if (above === undefined || hasHiddenRules(operation)) return undefined;
    const path = [...above.path, { schema: input }];
    return this.#firstValid(path, input, (node, body) => {
      validateMessage(schema, treeWith(schema, path, node), path, above.root);
      return body;
    });
  }

  #placeWithin(parent: BranchSchema): Place | undefined {
    if (parent.kind === 'root') return { path: [], root: branchNode(parent, []), body: undefined };
    return parent.kind === 'container' || parent.kind === 'list' ? this.#placeOf(parent) : undefined;
  }

  #placeOf(node: DataSchema): Place | undefined {
    const place = this.#places.has(node) ? this.#places.get(node) : this.#findPlace(node);
    this.#places.delete(node);
    this.#places.set(node, place);
    const [oldest] = this.#places.keys();
    if (oldest !== undefined && this.#places.size > MOST_PLACES_KEPT) this.#places.delete(oldest);
    return place;
  }

  #findPlace(node: DataSchema): Place | undefined {
    const above = this.#placeWithin(node.dataParent);
    if (above === undefined) return undefined;
    const keys = node.kind === 'list' ? node.keys : node.kind === 'leaf-list' ? [node] : [];
    const texts = keys.map((key) => exampleValueOf(key, this.#schema)?.text);
    if (!texts.every((text) => text !== undefined)) return undefined;
    const path = [...above.path, { schema: node, key: keys.length === 0 ? undefined : joinKeys(texts) }];
    // State is not written, and is only on the way to an action.
    if (!node.config) return { path, root: above.root, body: undefined };
    const found = this.#firstValid(path, node, (decoded, body) => {
      const root = applyEdit(above.root, { operation: 'replace', path, node: decoded });
      return this.#isValid(root, path) ? { path, root, body } : undefined;
    });
    // A PUT of an empty container is valid, but shows nothing, and deletes all that is there.
    const isEmpty = found === undefined || JSON.stringify(Object.values(found.body)) === '[{}]';
    return isPlainContainer(node) && isEmpty ? { path, root: above.root, body: undefined } : found;
  }

  #firstValid<Result>(
    path: InstancePath,
    node: InstanceSchema,
    accept: (decoded: DataNode, body: Part) => Result | undefined,
  ): Result | undefined {
    const schema = this.#schema;
    const tried = new Set<string>();
    for (const style of STYLES) {
      const body = { [qualifiedName(node)]: draftExample(node, style, schema) };
      const text = JSON.stringify(body);
      if (tried.has(text)) continue;
      tried.add(text);
      try {
        const result = accept(decodeResource(parseDocument(text, 'json'), path, { schema }), body);
        if (result !== undefined) return result;
      } catch (error) {
        if (!(error instanceof RestconfError)) throw error;
      }
    }
    return undefined;
  }

  /** It may throw instead. Other top-level nodes are not looked at, since one may be mandatory. */
  #isValid(root: BranchNode, path: InstancePath): boolean {
    const tree = new AccessibleTree(this.#schema, chooseMembers(this.#schema, root), 'config', MOST_STEPS);
    const top = tree.root.descend(path.slice(0, 1));
    if (top === undefined || path[0] === undefined || checkWhen(tree.root, path[0].schema)) return false;
    requireValid(wholeReview(top));
    return true;
  }
}
