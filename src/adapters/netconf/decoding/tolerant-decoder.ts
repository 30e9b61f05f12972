import { areRivals } from '../../../data/choices.js';
import { isElement, isText, textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { mergeNodes } from '../../../data/merge-nodes.js';
import {
  type Annotation,
  anydataNode,
  type BranchNode,
  branchNode,
  type DataNode,
  type EntryNode,
  instanceSchemaOf,
  isKey,
  isVacant,
  keyOf,
  type LeafNode,
  type ListNode,
  leafNode,
  listNode,
} from '../../../data/node.js';
import { findChild } from '../../../yang/find-child.js';
import type { BranchSchema, DataSchema, InstanceSchema, Schema, ValueSchema } from '../../../yang/schema.js';
import { readDeviceValue } from './read-device-value.js';

const BASE_NAMESPACE = 'urn:ietf:params:xml:ns:netconf:base:1.0';

/** Makes nodes of whatever a device sends, and never throws. docs/device-models.md lists what it does with each fault. */
export class TolerantDecoder {
  /** Whether something that the schema has a place for was dropped. */
  isIncomplete = false;
  /** Whether a leaf had a value that is its default. */
  hasDefaults = false;
  readonly #schema: Schema;
  readonly #configOnly: boolean;

  constructor(schema: Schema, configOnly = false) {
    this.#schema = schema;
    this.#configOnly = configOnly;
  }

  /** The content of the elements, as the children of one branch. */
  branch(schema: BranchSchema, elements: readonly XmlElement[]): BranchNode {
    const members = new Map<DataSchema, XmlElement[]>();
    for (const { content } of elements) {
      for (const element of content) {
        const child = isElement(element) ? this.find(schema, element) : undefined;
        if (child === undefined || !isElement(element)) continue;
        const earlier = members.get(child);
        if (earlier === undefined) members.set(child, [element]);
        else earlier.push(element);
      }
    }
    const children: DataNode[] = [];
    for (const [child, items] of members) {
      const node = this.node(child, items);
      if (node === undefined || isVacant(node)) continue;
      const hasRival = child.parent.kind === 'case' && children.some((one) => areRivals(child, instanceSchemaOf(one)));
      if (hasRival) this.#drop();
      else children.push(node);
    }
    const isData = schema.kind === 'container' || schema.kind === 'list';
    return branchNode(schema, children, isData ? this.#annotationsOf(elements[0]) : undefined);
  }

  /** The child that an element stands for, if it is one that the device speaks for. */
  find(parent: BranchSchema, { namespace, name }: XmlElement): DataSchema | undefined {
    const module = this.#schema.modulesByNamespace.get(namespace);
    let child = module && findChild(parent, module.name, name);
    // An element that lacks its own namespace has inherited another.
    const isInherited = parent.kind !== 'root' && namespace === parent.module.namespace;
    if (child === undefined && (isInherited || namespace === '' || namespace === BASE_NAMESPACE)) {
      const namesakes = parent.dataChildren.filter((candidate) => candidate.name === name);
      if (namesakes.length === 1 && !parent.omitted.has(`${module?.name}:${name}`)) [child] = namesakes;
    }
    return child !== undefined && this.isWanted(child) ? child : undefined;
  }

  isWanted({ config, dataParent, module }: InstanceSchema): boolean {
    return (config || !this.#configOnly) && !(dataParent.kind === 'root' && this.#schema.reserved?.has(module.name));
  }

  /** All the elements that one parent has for a node. */
  node(schema: InstanceSchema, elements: readonly XmlElement[]): DataNode | undefined {
    switch (schema.kind) {
      case 'list':
        return this.#list(schema, elements, (element) => this.branch(schema, [element]));
      case 'leaf-list':
        return this.#list(schema, elements, (element) => this.#leaf(schema, element));
      case 'leaf': {
        let last: LeafNode | undefined;
        for (const element of elements) {
          const leaf = this.#leaf(schema, element) ?? last;
          if (last !== undefined && leaf?.text !== last.text) this.#drop();
          last = leaf;
        }
        return last;
      }
      case 'anydata':
      case 'anyxml': {
        const content = elements.flatMap((element) => element.content);
        const kept = schema.kind === 'anyxml' ? content : content.filter(isElement);
        if (schema.kind === 'anydata' && content.some(isText)) this.#drop();
        return anydataNode(schema, { encoding: 'xml', content: kept }, this.#annotationsOf(elements[0]));
      }
      default:
        return this.branch(schema, elements);
    }
  }

  #list(
    schema: ListNode['schema'],
    elements: readonly XmlElement[],
    decode: (element: XmlElement) => EntryNode | undefined,
  ): ListNode {
    const entries = elements.map(decode).filter((entry) => entry !== undefined);
    if (schema.kind === 'list' ? schema.keys.length === 0 : !schema.config) return listNode(schema, entries);
    const byKey = new Map<string, EntryNode>();
    for (const entry of entries) {
      const key = keyOf(entry);
      if (key === undefined) this.#drop();
      else byKey.set(key, mergeNodes(byKey.get(key), entry));
    }
    return listNode(schema, [...byKey.values()]);
  }

  #leaf(schema: ValueSchema, element: XmlElement): LeafNode | undefined {
    if (element.content.some(isElement)) return this.#drop();
    const value = readDeviceValue(textOf(element.content), schema, element, this.#schema);
    if (value === undefined) return this.#drop();
    this.hasDefaults ||= !isKey(schema) && schema.defaults.some(({ text }) => text === value.text);
    return leafNode(schema, value, this.#annotationsOf(element));
  }

  #annotationsOf(element: XmlElement | undefined): Annotation[] | undefined {
    if (element === undefined || element.attributes.length === 0) return undefined;
    const annotations = element.attributes.flatMap(({ namespace, name, value: text }): Annotation[] => {
      const module = this.#schema.modulesByNamespace.get(namespace)?.name ?? '';
      const schema = this.#schema.reserved?.has(module) ? undefined : this.#schema.annotations.get(`${module}:${name}`);
      const value = schema && readDeviceValue(text, schema, element, this.#schema);
      return schema && value ? [{ schema, text: value.text, type: value.type }] : [];
    });
    return annotations.length === 0 ? undefined : annotations;
  }

  #drop(): undefined {
    this.isIncomplete = true;
    return undefined;
  }
}
