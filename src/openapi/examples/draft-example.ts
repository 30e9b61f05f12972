import { memberName } from '../../yang/find-child.js';
import { isKey } from '../../yang/is-key.js';
import { isWriteOnly } from '../../yang/is-write-only.js';
import type { BranchSchema, ChoiceSchema, DataSchema, InstanceSchema, Schema } from '../../yang/schema.js';
import { membersOf, requiresInstance } from '../../yang/types/members-of.js';
import { lineageOf } from '../outline.js';
import { plainJsonOf } from '../plain-json-of.js';
import { exampleValueOf } from './example-value-of.js';

/** What a draft holds besides the nodes that are always needed. */
export interface Style {
  /** Some optional leaves. */
  readonly isRich: boolean;
  /** The mandatory nodes that have a `when`. */
  readonly isHopeful: boolean;
}

type Members = [name: string, value: unknown][];

const MOST_OPTIONAL_LEAVES = 6;
const MOST_NODES_VISITED = 2000;

interface Drafting extends Style {
  readonly schema: Schema;
  optionalLeft: number;
  visitsLeft: number;
}

/** The JSON value of a node, with one entry for a list. Its types are right, but it may break a constraint. */
export function draftExample(node: InstanceSchema, style: Style, schema: Schema): unknown {
  return draftNode(
    node,
    { ...style, schema, optionalLeft: MOST_OPTIONAL_LEAVES, visitsLeft: MOST_NODES_VISITED },
    true,
  );
}

function draftNode(node: InstanceSchema, drafting: Drafting, takesOptional: boolean): unknown {
  if ('valueTypes' in node) {
    // A password from an example would be one that everybody knows.
    const value = isWriteOnly(node) ? undefined : exampleValueOf(node, drafting.schema);
    return value && (node.kind === 'leaf' ? plainJsonOf(value) : [plainJsonOf(value)]);
  }
  if (!('children' in node)) return {};
  const members = draftMembers(node.children, node, drafting, takesOptional && drafting.isRich);
  const object = Object.fromEntries(members);
  return node.kind === 'list' ? [object] : object;
}

function draftMembers(
  children: readonly (DataSchema | ChoiceSchema)[],
  parent: BranchSchema & InstanceSchema,
  drafting: Drafting,
  takesOptional: boolean,
): Members {
  return children.flatMap((child): Members => {
    drafting.visitsLeft -= 1;
    if (drafting.visitsLeft < 0 || child.config !== parent.config) return [];
    if (child.conditions.length > 0 && !drafting.isHopeful) return [];
    if (child.kind === 'choice') return child.mandatory ? draftCase(child, parent, drafting) : [];
    if (isNeeded(child)) return memberOf(child, draftNode(child, drafting, takesOptional));
    if (child.kind === 'container' && !child.presence) {
      // OpenConfig has the leaves of every node in such a container.
      const within = draftMembers(child.children, child, drafting, takesOptional && child.name === 'config');
      return within.length === 0 ? [] : memberOf(child, Object.fromEntries(within));
    }
    if (!takesOptional || drafting.optionalLeft === 0 || !isCarefree(child)) return [];
    drafting.optionalLeft -= 1;
    return memberOf(child, draftNode(child, drafting, false));
  });
}

/** The first case that something can be made of. */
function draftCase({ cases }: ChoiceSchema, parent: BranchSchema & InstanceSchema, drafting: Drafting): Members {
  for (const { children } of cases) {
    const needed = draftMembers(children, parent, drafting, false);
    if (needed.length > 0) return needed;
    const first = children.find((child) => child.config === parent.config);
    if (first === undefined) continue;
    const members =
      first.kind === 'choice' ? draftCase(first, parent, drafting) : memberOf(first, draftNode(first, drafting, false));
    if (members.length > 0) return members;
  }
  return [];
}

function memberOf(node: DataSchema, value: unknown): Members {
  return value === undefined ? [] : [[memberName(node), value]];
}

function isNeeded(node: DataSchema): boolean {
  if (isKey(node) || ('mandatory' in node && node.mandatory)) return true;
  if ('minElements' in node) return node.minElements > 0;
  // As in OpenConfig, where a key refers to `../config/name`.
  const list = lineageOf(node).findLast((above) => above.kind === 'list');
  return list?.keys.some(({ leafrefs }) => leafrefs.some(({ target }) => target === node)) ?? false;
}

/** Whether a node can be added without a thought for the rest of the data. */
function isCarefree(node: DataSchema): boolean {
  if (!('type' in node) || node.status !== 'current') return false;
  return node.musts.length === 0 && node.conditions.length === 0 && !membersOf(node.type).some(requiresInstance);
}
