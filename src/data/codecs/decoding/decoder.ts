import { quote, RestconfError } from '../../../errors.js';
import type { Work } from '../../../work.js';
import { memberName } from '../../../yang/find-child.js';
import { type InstancePath, joinKeys, type PathStep, splitKey } from '../../../yang/instance-path.js';
import type {
  BranchSchema,
  InstanceSchema,
  LeafListSchema,
  LeafSchema,
  ListSchema,
  ValueSchema,
} from '../../../yang/schema.js';
import { parseValue } from '../../../yang/values/parse-value.js';
import {
  anydataNode,
  type BranchNode,
  branchNode,
  bySchemaOrder,
  type DataNode,
  isKey,
  type LeafNode,
  type ListNode,
  leafNode,
  listNode,
  listNodeOfMap,
} from '../../node.js';
import { OrderedMap } from '../../ordered-map/ordered-map.js';
import { SharedLeaves } from '../../shared-leaves.js';
import { checkCases } from './check-cases.js';
import { checkXPath } from './check-xpath.js';
import type { DecodeOptions } from './decode-options.js';
import { isSecret } from './is-secret.js';
import type { Member, Reader } from './reader.js';
import { childScope, type Scope } from './scope.js';

/** What a document is to be decoded as. */
export interface Body extends DecodeOptions {
  /** The path of the parent of the nodes at the top. */
  readonly base: InstancePath;
  readonly scope: Scope;
  readonly withNotifications?: boolean;
  /** An entry whose keys the document may leave out. */
  readonly knownEntry?: PathStep | undefined;
}

const NO_KEYS: readonly LeafNode[] = [];

/** Builds data nodes from either encoding, by the rules of RFC 7950 §8.3.1. */
export class Decoder<Item> {
  /** To the node being decoded. An error leaves it where it was. */
  readonly path: PathStep[];
  readonly #reader: Reader<Item>;
  readonly #body: Body;
  readonly #scopes = new Map<BranchSchema, Scope>();
  readonly #leaves = new SharedLeaves();

  constructor(reader: Reader<Item>, body: Body) {
    this.path = [...body.base];
    this.#reader = reader;
    this.#body = body;
  }

  *decodingTop(): Work<DataNode[]> {
    const members = this.#reader.membersOf(this.#reader.top, this.#body.scope);
    const nodes = yield* this.#decodingMembers(members, NO_KEYS);
    this.#reader.current = members.at(-1)?.items[0] ?? this.#reader.top;
    return nodes;
  }

  /** Keys that are decoded already are passed over. */
  *#decodingMembers(members: readonly Member<Item>[], keys: readonly LeafNode[]): Work<DataNode[]> {
    const nodes: DataNode[] = [...keys];
    for (const member of members) {
      const { schema, items } = member;
      if (keys.length > 0 && items.length === 1 && isKey(schema)) continue;
      this.path.push({ schema });
      const node = yield* this.#decodingMember(member);
      this.#reader.current = items[0] ?? this.#reader.top;
      checkCases(node, nodes);
      nodes.push(node);
      this.path.pop();
    }
    return nodes;
  }

  *#decodingMember(member: Member<Item>): Work<DataNode> {
    const { schema } = member;
    const reader = this.#reader;
    reader.current = member.items[0] ?? reader.top;
    if (this.#body.configOnly && !schema.config) {
      throw new RestconfError('invalid-value', `"${memberName(schema)}" is state data, which cannot be configured.`);
    }
    if (schema.kind === 'list') return yield* this.#decodingList(schema, reader.instancesOf(member));
    if (schema.kind === 'leaf-list') return yield* this.#decodingLeafList(schema, reader.instancesOf(member));
    const item = reader.current;
    if (member.items.length > 1) {
      reader.current = member.items[1] ?? item;
      throw givenTwice(`"${memberName(schema)}"`);
    }
    switch (schema.kind) {
      case 'leaf':
        return this.#decodeLeaf(schema, item);
      case 'anydata':
      case 'anyxml':
        return anydataNode(schema, reader.readContent(item, schema), reader.readAnnotations(item, schema));
      default:
        return yield* this.#decodingBranch(schema, item, NO_KEYS);
    }
  }

  #decodeLeaf(schema: ValueSchema, item: Item): LeafNode {
    this.#reader.current = item;
    const value = this.#reader.readValue(item, schema);
    checkXPath(schema, value);
    return this.#leaves.share(leafNode(schema, value, this.#reader.readAnnotations(item, schema)));
  }

  *#decodingBranch(schema: BranchSchema & InstanceSchema, item: Item, keys: readonly LeafNode[]): Work<BranchNode> {
    this.#reader.current = item;
    const annotations = this.#reader.readAnnotations(item, schema);
    const children = yield* this.#decodingMembers(this.#reader.membersOf(item, this.#scopeOf(schema)), keys);
    // The copy has none of the spare room that an array grows, which a stored node would keep for good.
    return branchNode(schema, children.toSorted(bySchemaOrder), annotations);
  }

  *#decodingLeafList(schema: LeafListSchema, items: readonly Item[]): Work<ListNode> {
    const seen = new Set<string>();
    const entries: LeafNode[] = [];
    for (const item of items) {
      const entry = this.#decodeLeaf(schema, item);
      if (seen.has(entry.text)) throw givenTwice(`In "${schema.name}", the value ${showValue(entry)}`);
      if (schema.config) seen.add(entry.text);
      entries.push(entry);
      yield;
    }
    return listNode(schema, entries);
  }

  /** Keys come first, wherever they stand, so that an error in an entry can name it. */
  *#decodingList(schema: ListSchema, items: readonly Item[]): Work<ListNode> {
    const depth = this.path.length - 1;
    const seen = items.length > 1 && schema.keys.length > 0 ? new Set<string>() : undefined;
    const entries: BranchNode[] = [];
    const entryKeys: string[] = [];
    for (const item of items) {
      const keys = schema.keys.map((leaf) => this.#decodeKey(leaf, item));
      const key = keys.length === 0 ? String(entries.length + 1) : joinKeys(keys.map(({ text }) => text));
      this.path[depth] = { schema, key };
      this.#reader.current = item;
      if (seen?.has(key)) throw givenTwice(`In "${schema.name}", the entry ${keys.map(showValue).join(', ')}`);
      seen?.add(key);
      entryKeys.push(key);
      entries.push(yield* this.#decodingBranch(schema, item, keys));
      this.path[depth] = { schema };
      yield;
    }
    return listNodeOfMap(
      schema,
      OrderedMap.of(entries, (_entry, index) => entryKeys[index] ?? ''),
    );
  }

  #decodeKey(schema: LeafSchema, entry: Item): LeafNode {
    this.#reader.current = entry;
    const item = this.#reader.findKey(entry, schema);
    if (item === undefined) return this.#supplyKey(schema, entry);
    this.path.push({ schema });
    const leaf = this.#decodeLeaf(schema, item);
    this.path.pop();
    return leaf;
  }

  #supplyKey(schema: LeafSchema, entry: Item): LeafNode {
    const { knownEntry } = this.#body;
    const list = schema.dataParent;
    const text = knownEntry?.schema === list ? splitKey(knownEntry.key ?? '')[schema.order] : undefined;
    if (text !== undefined) {
      const context = { schema: this.#body.schema, prefixes: undefined, defaultModule: schema.module.name };
      return leafNode(schema, parseValue(schema.valueTypes, text, 'text', context));
    }
    // A key that is mistyped is better reported as that.
    this.#reader.membersOf(entry, this.#scopeOf(list));
    this.#reader.current = entry;
    const name = this.path.at(-1)?.schema.name;
    throw new RestconfError('missing-element', `An entry of "${name}" lacks its key "${schema.name}".`);
  }

  #scopeOf(parent: BranchSchema): Scope {
    let scope = this.#scopes.get(parent);
    if (scope === undefined) {
      scope = childScope(parent, this.#body.withNotifications);
      this.#scopes.set(parent, scope);
    }
    return scope;
  }
}

function showValue({ schema, text }: LeafNode): string {
  return isSecret(schema) ? '(secret)' : quote(text);
}

function givenTwice(subject: string): RestconfError {
  return new RestconfError('bad-element', `${subject} is given twice.`);
}
