import type { Oid } from '../../mib-mapping.js';
import type { MibModule } from '../syntax/mib-module.js';
import {
  type Convention,
  keyFor,
  type Mib,
  type MibNotification,
  type MibObject,
  type Registered,
  type ScalarGroup,
  type Table,
} from './mib.js';
import {
  DefinitionFault,
  type Found,
  identifierOf,
  type ModuleSource,
  Names,
  SecretDefinition,
  unlessFaulty,
} from './names.js';
import { Objects, parentOid } from './objects.js';
import { baseTypeOf, Syntaxes } from './syntaxes.js';

export interface MibSet {
  /** Those that were asked for, and those whose tables they augment. */
  readonly served: readonly Mib[];
  readonly warnings: readonly string[];
  /** Nothing below these may be shown. */
  readonly secrets: ReadonlySet<Oid>;
  /** Any other module that these refer to. */
  typesOf(name: string): Mib;
}

const NAMING_MACROS = new Set(['MODULE-IDENTITY', 'OBJECT-IDENTITY', 'OBJECT IDENTIFIER']);
const MOST_WARNINGS = 20;

/** A definition that makes no sense is left out with a warning. A module that is needed and missing is an error. */
export function resolveMibs(wanted: readonly string[], modules: ModuleSource): MibSet {
  const resolver = new Resolver(modules);
  const names = new Set(wanted);
  const served: Mib[] = [];
  for (const name of names) {
    const mib = resolver.resolve(modules.require(name));
    for (const { augments } of mib.tables) if (augments !== undefined) names.add(augments.module);
    served.push(mib);
  }
  const more = resolver.warnings.splice(MOST_WARNINGS).length;
  const warnings = more === 0 ? resolver.warnings : [...resolver.warnings, `${more} more definitions are left out.`];
  return { served, warnings, secrets: resolver.secrets, typesOf: (name) => resolver.typesOf(modules.require(name)) };
}

class Resolver {
  readonly warnings: string[] = [];
  readonly #names: Names;
  readonly #syntaxes: Syntaxes;
  readonly #objects: Objects;

  constructor(modules: ModuleSource) {
    this.#names = new Names(modules);
    this.#syntaxes = new Syntaxes(this.#names);
    this.#objects = new Objects(this.#names, this.#syntaxes);
  }

  get secrets(): ReadonlySet<Oid> {
    return this.#objects.secrets;
  }

  typesOf(module: MibModule): Mib {
    const definitions = [...module.definitions.values()];
    const conventions = definitions.flatMap((definition): Convention | [] => {
      if (definition.macro !== 'TYPE' || baseTypeOf(definition.name) !== undefined) return [];
      return unlessFaulty(() => this.#syntaxes.conventionOf({ module, definition })) ?? [];
    });
    const isServed = !definitions.some(({ macro }) => /-TYPE$|^OBJECT-IDENTITY$/.test(macro));
    return { module, isServed, conventions, names: [], groups: [], tables: [], notifications: [] };
  }

  resolve(module: MibModule): Mib {
    const names: Registered[] = [];
    const scalars: MibObject[] = [];
    const tables: Table[] = [];
    const notifications: MibNotification[] = [];
    for (const definition of module.definitions.values()) {
      const found = { module, definition };
      this.#attempt(found, () => {
        if (NAMING_MACROS.has(definition.macro)) {
          const name = unlessFaulty(() => this.#names.register(found));
          if (name !== undefined) names.push(name);
        } else if (definition.macro === 'OBJECT-TYPE') {
          const role = this.#objects.roleOf(found);
          if (role === 'row') tables.push(this.#objects.tableOf(found));
          else if (role === 'scalar') scalars.push(this.#objects.objectOf(found));
          else if (role === 'column') this.#objects.objectOf(found);
        } else if (definition.macro.endsWith('-TYPE')) {
          notifications.push(this.#notificationOf(found));
        }
      });
    }
    const groups = groupScalars(scalars, names, tables);
    return { ...this.typesOf(module), isServed: true, names, groups, tables, notifications };
  }

  #notificationOf(found: Found): MibNotification {
    const registered = this.#names.register(found);
    const objects = (found.definition.clauses.objects ?? []).flatMap((written, position) => {
      const name = `object-${position + 1}`;
      const resolve = (): MibNotification['objects'] => {
        const member = this.#names.find(found.module, written);
        const [object, index] = [this.#objects.objectOf(member), this.#objects.indexOf(member)];
        const isTaken = index.some((part) => part.name === object.name);
        const leafName = keyFor(index, object)?.name ?? (isTaken ? `${object.name}.value` : object.name);
        return [{ name, object, index, leafName }];
      };
      return this.#attempt(found, resolve, `/${name}`) ?? [];
    });
    return { ...registered, objects };
  }

  #attempt<Result>({ module, definition }: Found, work: () => Result, part = ''): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof SecretDefinition) return undefined;
      if (!(error instanceof DefinitionFault)) throw error;
      this.warnings.push(`${module.name}:${definition.name}${part} is left out, since ${error.message}.`);
      return undefined;
    }
  }
}

/** RFC 6643 §7.1. Where the parent has several names, that which the first scalar uses is taken. */
function groupScalars(scalars: MibObject[], names: Registered[], tables: Table[]): ScalarGroup[] {
  const namesByOid = new Map(names.map(({ oid, name }) => [oid, name]));
  const taken = new Set(tables.map(({ name }) => name));
  const groups = new Map<Oid, { name: string; objects: MibObject[] }>();
  for (const object of scalars) {
    if (object.access === 'accessible-for-notify') continue;
    const parent = parentOid(object.oid);
    const [first, , third] = object.definition.value;
    const name = typeof first === 'string' && third === undefined ? identifierOf(first) : namesByOid.get(parent);
    const group = groups.get(parent) ?? { name: name && !taken.has(name) ? name : `oid-${parent}`, objects: [] };
    group.objects.push(object);
    groups.set(parent, group);
    taken.add(group.name);
  }
  return [...groups.values()];
}
