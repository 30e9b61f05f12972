import { escapeAttribute, escapeText } from '../../data/codecs/xml/escape-xml.js';
import { holdsNames } from '../../data/codecs/xml/xml-text-of.js';
import { type InstancePath, type PathStep, splitKey } from '../../yang/instance-path.js';
import type { InstanceSchema, LeafSchema } from '../../yang/schema.js';
import type { Scope } from '../device/device-session.js';

/**
 * The content of a subtree filter (RFC 6241 §6) that selects at least a scope; undefined for all. No two of its elements
 * select the same node, since some devices would then send that twice.
 */
export function subtreeFilterOf(scope: Scope): string | undefined {
  return scope.some((path) => path.length === 0) ? undefined : writeSiblings(scope, undefined);
}

function writeSiblings(paths: readonly InstancePath[], parent: InstanceSchema | undefined): string {
  let text = '';
  for (const [schema, ofNode] of groupPaths(paths, (step) => step.schema)) {
    const keys = schema.kind === 'list' ? schema.keys : [];
    const matched = keys.filter((key) => ofNode.every(([step]) => canMatch(key, keyValueOf(step, key))));
    const matchesOf = (step: PathStep): string =>
      matched.map((key) => element(key, schema, escapeText(keyValueOf(step, key), false))).join('');
    for (const [matches, ofEntry] of groupPaths(ofNode, matchesOf)) {
      const below = ofEntry.map((path) => path.slice(1));
      const isWhole = below.some((path) => path.length === 0);
      const selected = [...keys.map((key) => [{ schema: key }]), ...below].filter(
        ([step]) => !matched.some((key) => key === step?.schema),
      );
      text += element(schema, parent, matches + (isWhole ? '' : writeSiblings(selected, schema)));
    }
  }
  return text;
}

/** By something of their first steps. */
function groupPaths<Key>(paths: readonly InstancePath[], keyOf: (step: PathStep) => Key): Map<Key, InstancePath[]> {
  const groups = new Map<Key, InstancePath[]>();
  for (const path of paths) {
    if (path[0] === undefined) continue;
    const key = keyOf(path[0]);
    const group = groups.get(key) ?? [];
    group.push(path);
    groups.set(key, group);
  }
  return groups;
}

/** Empty for a step that stands for every entry. */
function keyValueOf(step: PathStep | undefined, key: LeafSchema): string {
  return step?.key === undefined ? '' : (splitKey(step.key)[key.order] ?? '');
}

/** §6.2.5: a match is never empty, and its white space is ignored. Devices disagree on how to compare prefixes. */
function canMatch(key: LeafSchema, value: string): boolean {
  return value !== '' && value === value.trim() && !key.valueTypes.some(holdsNames);
}

function element({ name, module }: InstanceSchema, parent: InstanceSchema | undefined, content: string): string {
  const start = module.name === parent?.module.name ? name : `${name} xmlns="${escapeAttribute(module.namespace)}"`;
  return content === '' ? `<${start}/>` : `<${start}>${content}</${name}>`;
}
