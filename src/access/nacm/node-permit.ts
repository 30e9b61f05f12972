import { joinKeys, splitKey } from '../../yang/instance-path.js';
import type { RootSchema, SchemaNode } from '../../yang/schema.js';
import { ANY, covers, type Defaults, matches, type Rule } from './read-nacm.js';
import type { RuleStep } from './rule-path.js';

/** A data rule, with what is left of its path from some node down. With nothing left, it covers that node. */
export interface OpenRule {
  readonly rule: Rule;
  readonly rest: readonly RuleStep[];
}

/** What the modules deny by default, at a node or above it. */
type Marking = 'none' | 'default-deny-write' | 'default-deny-all';

const ACCESSES = ['create', 'read', 'update', 'delete', 'exec'];

/** The steps of RFC 8341 §3.4.5, for one node. */
export class NodePermit {
  readonly #rules: readonly OpenRule[];
  readonly #defaults: Defaults;
  readonly #marking: Marking;
  readonly #allowed: readonly string[];
  readonly #allowedThroughout: readonly string[];
  /** For the children whose keys no rule looks at. The schema bounds it. */
  readonly #children = new Map<SchemaNode, NodePermit>();

  constructor(node: SchemaNode | RootSchema, rules: readonly OpenRule[], defaults: Defaults, above: Marking = 'none') {
    this.#rules = rules;
    this.#defaults = defaults;
    this.#marking = markingOf(node, above);
    this.#allowed = ACCESSES.filter((access) => node.kind === 'root' || this.#decide(access, node.module.name));
    this.#allowedThroughout = ACCESSES.filter((access) => this.#decideThroughout(access));
  }

  enter(child: SchemaNode, key?: string): NodePermit {
    const named = ({ rest: [step] }: OpenRule): boolean =>
      step?.schema === child && step.keys.size > 0 && isAt(step, key);
    const isSingledOut = key !== undefined && this.#rules.some(named);
    const known = isSingledOut ? undefined : this.#children.get(child);
    if (known !== undefined) return known;
    const rules = this.#rules.flatMap((open) => {
      const [step, ...rest] = open.rest;
      if (step === undefined) return [open];
      return step.schema === child && isAt(step, key) ? [{ rule: open.rule, rest }] : [];
    });
    const permit = new NodePermit(child, rules, this.#defaults, this.#marking);
    if (!isSingledOut) this.#children.set(child, permit);
    return permit;
  }

  keysSingledOut(list: SchemaNode): string[] | undefined {
    const length = list.kind === 'list' ? list.keys.length : 1;
    const named = this.#rules.flatMap(({ rest: [step] }) =>
      step?.schema === list && step.keys.size > 0 ? [step.keys] : [],
    );
    if (named.some((keys) => keys.size !== length)) return undefined;
    return named.map((keys) => joinKeys(Array.from({ length }, (_, place) => keys.get(place) ?? '')));
  }

  allows(access: string): boolean {
    return this.#allowed.includes(access);
  }

  allowsThroughout(access: string): boolean {
    return this.#allowedThroughout.includes(access);
  }

  #decide(access: string, module: string): boolean {
    const match = this.#rules.find(
      ({ rule, rest }) => rest.length === 0 && matches(rule.module, module) && covers(rule, access),
    );
    if (match !== undefined) return match.rule.permits;
    if (this.#marking === 'default-deny-all') return false;
    if (access === 'read' || access === 'exec') return this.#defaults[access];
    return this.#marking === 'none' && this.#defaults.write;
  }

  /** Any module may add nodes below, with markings of their own, so it takes a rule for all modules. */
  #decideThroughout(access: string): boolean {
    const relevant = this.#rules.filter(({ rule }) => covers(rule, access));
    const first = relevant.find(({ rule, rest }) => !rule.permits || (rule.module === ANY && rest.length === 0));
    return first?.rule.permits === true;
  }
}

export function isDeniedByDefault(node: SchemaNode): boolean {
  return markingOf(node, 'none') === 'default-deny-all';
}

function isAt({ keys }: RuleStep, key: string | undefined): boolean {
  if (keys.size === 0 || key === undefined) return keys.size === 0;
  const values = splitKey(key);
  for (const [place, value] of keys) if (values[place] !== value) return false;
  return true;
}

/** A choice or a case passes its marking on to its nodes. */
function markingOf(node: SchemaNode | RootSchema, above: Marking): Marking {
  if (node.kind === 'root' || above === 'default-deny-all') return above;
  const names = node.extensions.filter(({ module }) => module === 'ietf-netconf-acm').map(({ name }) => name);
  const own = (['default-deny-all', 'default-deny-write'] as const).find((name) => names.includes(name)) ?? above;
  return node.parent.kind === 'case' || node.parent.kind === 'choice' ? markingOf(node.parent, own) : own;
}
