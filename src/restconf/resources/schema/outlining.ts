import { casesOf } from '../../../data/choices.js';
import type { ChoiceOutline, NodeOutline } from '../../../outline/node-outline.js';
import type { Work } from '../../../work.js';
import { memberName } from '../../../yang/find-child.js';
import { isWriteOnly } from '../../../yang/is-write-only.js';
import type { DataSchema, MessageSchema, RootSchema, Schema } from '../../../yang/schema.js';
import { outlineType } from './outline-type.js';

export type OutlinedSchema = DataSchema | MessageSchema;

/** Once the outlines so far come to this many characters, no further node is given its children. */
const MOST_CHARACTERS = 1024 * 1024;

export function childrenOf(node: OutlinedSchema | RootSchema): readonly OutlinedSchema[] {
  return 'dataChildren' in node ? [...node.dataChildren, ...node.notifications] : [];
}

export function kindOf({ kind }: OutlinedSchema): NodeOutline['kind'] {
  return kind === 'input' || kind === 'output' ? 'container' : kind;
}

/** Level by level, so that what a bound cuts off is the deepest. */
export function* outlining(top: OutlinedSchema | RootSchema, depth: number, schema: Schema): Work<NodeOutline> {
  const first = { ...outlineAlone(top, schema) };
  const queue = [{ node: top, outline: first, level: 0 }];
  let characters = 0;
  for (const { node, outline, level } of queue) {
    if (level >= depth || characters >= MOST_CHARACTERS) break;
    if (!('dataChildren' in node)) continue;
    const children: NodeOutline[] = [];
    for (const child of childrenOf(node)) {
      const inner = { ...outlineAlone(child, schema) };
      children.push(inner);
      queue.push({ node: child, outline: inner, level: level + 1 });
      characters += JSON.stringify(inner).length;
      yield;
    }
    outline.children = children;
  }
  return first;
}

function outlineAlone(node: OutlinedSchema | RootSchema, schema: Schema): NodeOutline {
  if (node.kind === 'root') return { name: '', module: '', kind: 'root', config: true };
  const choices = choicesAbove(node);
  const isMandatory = 'mandatory' in node ? node.mandatory : 'minElements' in node && node.minElements > 0;
  const common: NodeOutline = {
    name: memberName(node),
    module: node.module.name,
    kind: kindOf(node),
    config: node.config,
    description: node.description,
    status: node.status === 'current' ? undefined : node.status,
    choices: choices.length > 0 ? choices : undefined,
    mandatory: isMandatory || undefined,
    presence: (node.kind === 'container' && node.presence) || undefined,
    keys: node.kind === 'list' ? node.keys.map(memberName) : undefined,
  };
  if (!('valueTypes' in node)) return common;
  return {
    ...common,
    types: node.valueTypes.map((type) => outlineType(type, schema)),
    units: node.units,
    defaults: node.defaults.length > 0 ? node.defaults.map(({ text }) => text) : undefined,
    references: node.leafrefs.length > 0 ? node.leafrefs.map(({ text }) => text) : undefined,
    secret: isWriteOnly(node) || undefined,
  };
}

function choicesAbove(node: OutlinedSchema): ChoiceOutline[] {
  return casesOf(node)
    .reverse()
    .map((inCase) => ({
      name: memberName(inCase.parent),
      case: memberName(inCase),
      mandatory: inCase.parent.mandatory || undefined,
    }));
}
