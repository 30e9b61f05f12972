import type { Expression } from '../../xpath/expression.js';
import { knownExtensions } from '../modules/known-extensions.js';
import type { ModuleScope } from '../modules/module-scope.js';
import { bodyOf, filesOf, type LinkedModule } from '../modules/module-set.js';
import { childOf, childrenOf, type Statement, splitName } from '../syntax/statement.js';
import { membersOf } from '../types/members-of.js';
import type { YangType } from '../types/type.js';
import { deviate } from './change-properties.js';
import { attach, type RootDraft, visitDrafts } from './draft.js';
import { draftStructures } from './draft-structures.js';
import { type Augment, Expander } from './expander.js';
import { findTarget, stepsOf } from './find-target.js';

export interface SchemaDraft {
  readonly root: RootDraft;
  /** By `module:name`. */
  readonly structures: ReadonlyMap<string, RootDraft>;
}

/**
 * Drafts the implemented modules. A module whose nodes they augment, deviate or refer to with a leafref is implemented
 * too (RFC 7950 §5.6.5), so this goes round until no more are needed.
 */
export function draftSchema(scope: ModuleScope): SchemaDraft {
  const expander = new Expander(scope);
  const root: RootDraft = { kind: 'root', children: [] };
  const structures = new Map<string, RootDraft>();
  let wanted = scope.modules.all.filter((module) => module.implemented);
  while (wanted.length > 0) {
    const modules = withTargetModules(wanted, scope);
    for (const module of modules) {
      module.implemented = true;
      for (const file of filesOf(module)) attach(root, expander.expand(file, module));
    }
    const body = modules.flatMap(bodyOf);
    const augments = childrenOf({ children: body }, 'augment').filter(
      (augment) => unimplementedTargets(augment, scope).length === 0,
    );
    expander.augment(root.children, asAugments(augments, scope));
    draftStructures(body, structures, expander, scope);
    const tops = [...structures.values()].flatMap((structure) => structure.children);
    expander.augment(tops, asAugments(knownExtensions(body, 'augment-structure', scope), scope));
    for (const deviation of childrenOf({ children: body }, 'deviation')) applyDeviation(root, deviation, scope);
    wanted = unimplemented(modulesOfLeafrefs([root, ...structures.values()], scope), scope);
  }
  root.children = root.children.toSorted((one, other) => compare(one.origin.module.name, other.origin.module.name));
  return { root, structures };
}

function withTargetModules(wanted: readonly LinkedModule[], scope: ModuleScope): LinkedModule[] {
  const modules = new Set(wanted);
  for (const module of modules) {
    const body = bodyOf(module);
    const changes = body.filter(
      (each) => (each.keyword === 'augment' && isOn(each, scope)) || each.keyword === 'deviation',
    );
    for (const change of [...changes, ...knownExtensions(body, 'augment-structure', scope)]) {
      for (const target of unimplementedTargets(change, scope)) modules.add(target);
    }
  }
  return [...modules].sort((one, other) => compare(one.name, other.name));
}

function unimplementedTargets(change: Statement, scope: ModuleScope): LinkedModule[] {
  const names = stepsOf(change.argument).map((step) => scope.modules.resolvePrefix(change, splitName(step)[0]).name);
  return unimplemented(new Set(names), scope);
}

/** RFC 7950 §5.6.5: only an augment that the server supports needs its target. */
function isOn(augment: Statement, { features }: ModuleScope): boolean {
  return features.whyOff(augment) === undefined;
}

function asAugments(statements: readonly Statement[], { modules }: ModuleScope): Augment[] {
  return statements.map((statement) => ({ statement, module: modules.moduleOf(statement) }));
}

function applyDeviation(root: RootDraft, deviation: Statement, scope: ModuleScope): void {
  const target = findTarget(root.children, deviation, scope.modules);
  if ('problem' in target) {
    scope.warn(deviation, `This deviation changes nothing. ${target.problem}`);
    return;
  }
  deviate(target, deviation, scope);
  const deviated = scope.modules.moduleOf(target.origin.module.statement);
  const { name } = scope.modules.moduleOf(deviation);
  if (name === deviated.name || deviated.deviations.includes(name)) return;
  deviated.deviations = [...deviated.deviations, name];
}

function modulesOfLeafrefs(roots: readonly RootDraft[], scope: ModuleScope): Set<string> {
  const types = new Set<YangType>();
  for (const root of roots) {
    visitDrafts(root, ({ kind, properties }) => {
      const type = kind === 'leaf' || kind === 'leaf-list' ? childOf(properties, 'type') : undefined;
      if (type !== undefined) types.add(scope.compileType(type));
    });
  }
  const members = [...types].flatMap(membersOf);
  return new Set(members.flatMap((member) => (member.kind === 'leafref' ? modulesOnPath(member.expression) : [])));
}

function modulesOnPath(path: Expression): string[] {
  if (path.kind !== 'path') return [];
  return path.steps.flatMap(({ test }) => (test.kind === 'name' && test.module !== undefined ? [test.module] : []));
}

function unimplemented(names: ReadonlySet<string>, { modules }: ModuleScope): LinkedModule[] {
  return [...names].flatMap((name) => modules.named(name) ?? []).filter((module) => !module.implemented);
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}
