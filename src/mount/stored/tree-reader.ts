import { isSecret } from '../../data/codecs/decoding/is-secret.js';
import { parseDocument } from '../../data/codecs/parse-document.js';
import { WIDEST_PARSING_LIMITS } from '../../data/codecs/parsing/limits.js';
import {
  type Annotation,
  type AnyContent,
  anydataNode,
  branchNode,
  type DataNode,
  isKey,
  keyOf,
  leafNode,
  listNode,
  type Stamp,
} from '../../data/node.js';
import { SharedLeaves } from '../../data/shared-leaves.js';
import { RestconfError } from '../../errors.js';
import { findNamed, moduleOf, requireChild } from '../../yang/find-child.js';
import type { Schema } from '../../yang/schema.js';
import { splitName } from '../../yang/syntax/statement.js';
import type { ScalarType } from '../../yang/types/type.js';
import { type JsonForm, jsonFormOf } from '../../yang/values/json-form.js';
import { parseValue, tryParseValue } from '../../yang/values/parse-value.js';
import type { Value } from '../../yang/values/value.js';
import type { Row, RowExtras, TreeKind } from './row.js';

interface Place {
  readonly schema: DataNode['schema'];
  /** Whether this is all of a list or leaf-list, and not one entry. */
  readonly isWholeList: boolean;
}

interface OpenNode extends Place {
  readonly stamp: Stamp | undefined;
  readonly annotations: readonly Annotation[] | undefined;
  readonly children: DataNode[];
}

/** Turns rows back into a tree. The modules may have changed since they were stored, so every row is checked. */
export class TreeReader {
  readonly #schema: Schema;
  readonly #top: Place;
  readonly #kind: TreeKind;
  readonly #open: OpenNode[] = [];
  readonly #leaves = new SharedLeaves();
  #lastStamp: Stamp | undefined;
  #result: DataNode | undefined;

  constructor(schema: Schema, top: Place, kind: TreeKind) {
    this.#kind = kind;
    this.#schema = schema;
    this.#top = top;
  }

  add([depth, name, value = null, extras]: Row): void {
    this.#closeDownTo(depth);
    this.#addNode(this.#placeOf(name), value, extras);
  }

  finish(): DataNode {
    this.#closeDownTo(0);
    if (this.#result === undefined) throw new RestconfError('operation-failed', 'A stored tree has no rows.');
    return this.#result;
  }

  #placeOf(name: string): Place {
    const parent = this.#open.at(-1);
    if (parent === undefined) return this.#top;
    if (parent.isWholeList !== (name === '')) throw otherKind();
    if (parent.isWholeList) return { schema: parent.schema, isWholeList: false };
    if (!('dataChildren' in parent.schema)) throw otherKind();
    const [module, localName] = splitName(name);
    const isEvent = this.#kind === 'event';
    const notifications = isEvent ? parent.schema.notifications : [];
    const schema =
      findNamed(notifications, module ?? moduleOf(parent.schema) ?? '', localName) ??
      requireChild(parent.schema, module, localName);
    if (!isEvent && !schema.config) throw new RestconfError('invalid-value', 'It is no longer configuration.');
    return { schema, isWholeList: schema.kind === 'list' || schema.kind === 'leaf-list' };
  }

  #addNode({ schema, isWholeList }: Place, value: string | null, extras: RowExtras | undefined): void {
    const stamp = extras?.stamp ? this.#stampOf(...extras.stamp) : this.#open.at(-1)?.stamp;
    const annotations = extras?.annotations?.map((annotation) => this.#annotationOf(...annotation));
    if (value === null) {
      if (!isWholeList && !('dataChildren' in schema)) throw otherKind();
      this.#open.push({ schema, isWholeList, stamp, annotations, children: [] });
    } else if (this.#kind === 'outline' && schema.kind !== 'leaf-list' && !isKey(schema)) {
      this.#attach(blankOf(schema));
    } else if (extras?.encoding !== undefined) {
      if (schema.kind !== 'anydata' && schema.kind !== 'anyxml') throw otherKind();
      this.#attach(anydataNode(schema, contentOf(value, extras.encoding), annotations, stamp));
    } else {
      if (isWholeList || !('valueTypes' in schema)) throw otherKind();
      const parsed = this.#valueOf(
        schema.valueTypes,
        value,
        extras?.form ?? 'string',
        extras?.member,
        isSecret(schema),
      );
      this.#attach(this.#leaves.share(leafNode(schema, parsed, annotations, stamp)));
    }
  }

  /** One commit has often changed the same node in many entries, which can then share its stamp. */
  #stampOf(id: number, time: number): Stamp {
    if (this.#lastStamp?.id !== id || this.#lastStamp.time !== time) this.#lastStamp = { id, time };
    return this.#lastStamp;
  }

  #valueOf(types: readonly ScalarType[], text: string, form: JsonForm, member = 0, secret = false): Value {
    const context = { schema: this.#schema, prefixes: undefined, defaultModule: undefined, secret };
    const sameForm = types.length > 1 ? tryParseValue(types, text, form, context) : undefined;
    const type = member > 0 ? types[member] : undefined;
    const isOtherMember = type !== undefined && type !== sameForm?.type && jsonFormOf(type) === form;
    const sameMember = isOtherMember ? tryParseValue([type], text, form, context) : undefined;
    return sameMember ?? sameForm ?? parseValue(types, text, 'text', context);
  }

  #annotationOf(name: string, text: string, form: JsonForm, member?: number): Annotation {
    const schema = this.#schema.annotations.get(name);
    if (schema === undefined) throw new RestconfError('unknown-attribute', `There is no annotation "${name}".`);
    return { schema, ...this.#valueOf(schema.valueTypes, text, form, member) };
  }

  #closeDownTo(depth: number): void {
    for (let open = this.#open.at(-1); open !== undefined && this.#open.length > depth; open = this.#open.at(-1)) {
      const node = this.#close(open);
      this.#open.pop();
      this.#attach(node);
    }
  }

  #close({ schema, isWholeList, stamp, annotations, children }: OpenNode): DataNode {
    // The copy has none of the spare room that an array grows, which a stored node would keep for good.
    if (!isWholeList && 'dataChildren' in schema) return branchNode(schema, children.slice(), annotations, stamp);
    if (schema.kind !== 'list' && schema.kind !== 'leaf-list') throw otherKind();
    const entries = children.filter((child) => child.kind === 'branch' || child.kind === 'leaf');
    const keys = new Set(entries.map(keyOf));
    const isKeyed = schema.kind === 'list' ? schema.keys.length > 0 : schema.config;
    if (isKeyed && (keys.has(undefined) || keys.size < entries.length))
      throw new RestconfError('invalid-value', 'Its keys have changed.');
    return listNode(schema, entries, stamp);
  }

  #attach(node: DataNode): void {
    const parent = this.#open.at(-1);
    if (parent === undefined) this.#result = node;
    else parent.children.push(node);
  }
}

function blankOf(schema: DataNode['schema']): DataNode {
  if (schema.kind === 'anydata' || schema.kind === 'anyxml')
    return anydataNode(schema, { encoding: 'nodes', nodes: [] });
  const type = schema.kind === 'leaf' ? schema.valueTypes[0] : undefined;
  if (schema.kind !== 'leaf' || type === undefined) throw otherKind();
  return leafNode(schema, { text: '', type });
}

function contentOf(text: string, encoding: 'json' | 'xml'): AnyContent {
  if (encoding === 'json') return parseDocument(text, encoding, WIDEST_PARSING_LIMITS);
  // XML content may be empty or hold bare text, so it is no document by itself.
  const document = parseDocument(`<content>${text}</content>`, encoding, WIDEST_PARSING_LIMITS);
  const [wrapper] = document.encoding === 'xml' ? document.content : [];
  return { encoding, content: typeof wrapper === 'object' ? wrapper.content : [] };
}

export function otherKind(): RestconfError {
  return new RestconfError('invalid-value', 'It was stored as another kind of node.');
}
