import { quote, RestconfError } from '../../../../errors.js';
import type { Status } from '../../../../yang/schema.js';
import type { Oid } from '../../mib-mapping.js';
import type { Definition, MibModule } from '../syntax/mib-module.js';
import { nameOrNumber } from '../syntax/parse-mib.js';
import type { Named, Registered } from './mib.js';

export interface ModuleSource {
  /** Throws a `RestconfError` for a module that is missing or broken. */
  require(name: string, importer?: string): MibModule;
}

export interface Found {
  readonly module: MibModule;
  readonly definition: Definition;
}

/** Why one definition is left out, while the rest of its module is of use. It is a clause, not a sentence. */
export class DefinitionFault extends Error {}

/** It is left out on purpose, so there is nothing to warn of. */
export class SecretDefinition extends DefinitionFault {}

const ROOTS = new Map([
  ['ccitt', '0'],
  ['zeroDotZero', '0.0'],
  ['iso', '1'],
  ['joint-iso-ccitt', '2'],
]);
/** Where a name is looked for that its module forgot to import, or imports from a forerunner of these. */
const STANDARD = ['SNMPv2-SMI', 'SNMPv2-TC', 'SNMPv2-MIB', 'IF-MIB'];
const FORERUNNERS = /^(RFC-?(1065|1155)-SMI|RFC-?(1158|1213)(-MIB)?|SNMPv2-(SMI|TC)-v1)$/;
const LONGEST_OID = 128;
const LARGEST_NUMBER = 2 ** 32 - 1;

/** Follows imports, and works out OIDs. A module is read only when one of its names is needed. */
export class Names {
  readonly #modules: ModuleSource;
  readonly #oids = new Map<Definition, Oid>();

  constructor(modules: ModuleSource) {
    this.#modules = modules;
  }

  find(module: MibModule, name: string): Found {
    const passed = new Set<MibModule>();
    for (let home = module; !passed.has(home); ) {
      passed.add(home);
      const definition = home.definitions.get(name);
      if (definition !== undefined) return { module: home, definition };
      const from = home.imports.get(name);
      const standard = from === undefined || FORERUNNERS.test(from) ? this.findStandard(name) : undefined;
      if (standard !== undefined) return standard;
      if (from !== undefined) home = this.#modules.require(from, home.name);
    }
    throw new DefinitionFault(`${quote(name)} is not defined in ${[...passed].at(-1)?.name}`);
  }

  findStandard(name: string): Found | undefined {
    for (const standard of STANDARD) {
      const module = this.#modules.require(standard);
      const definition = module.definitions.get(name);
      if (definition !== undefined) return { module, definition };
    }
    return undefined;
  }

  register(found: Found): Registered {
    return { ...namedOf(found), oid: this.#oidOf(found, 0) };
  }

  #oidOf({ module, definition }: Found, depth: number): Oid {
    const known = this.#oids.get(definition);
    if (known !== undefined) return known;
    if (depth > LONGEST_OID) throw new DefinitionFault('its OID is defined in a circle');
    const [first, ...rest] = partsOf(definition);
    if (first === undefined || !rest.every((part) => typeof part === 'number' && part <= LARGEST_NUMBER)) {
      throw new DefinitionFault(`${quote(definition.name)} has no valid OID`);
    }
    const start =
      typeof first === 'number' ? first : (ROOTS.get(first) ?? this.#oidOf(this.find(module, first), depth + 1));
    const oid = [start, ...rest].join('.');
    if (oid.split('.').length > LONGEST_OID) throw new DefinitionFault(`its OID has more than ${LONGEST_OID} numbers`);
    this.#oids.set(definition, oid);
    return oid;
  }
}

/** RFC 3584 §2.1.2: a trap is registered below its enterprise and a zero, but for the generic ones. */
function partsOf({ macro, clauses, value }: Definition): readonly (string | number)[] {
  if (macro !== 'TRAP-TYPE') return value;
  const enterprise = clauses.texts.get('ENTERPRISE') ?? '';
  if (enterprise === 'snmp') return [1, 3, 6, 1, 6, 3, 1, 1, 5, Number(value[0]) + 1];
  return [...enterprise.split(' ').map(nameOrNumber), 0, ...value];
}

export function namedOf({ module, definition }: Found): Named {
  const written = definition.clauses.texts.get('STATUS');
  const status: Status = written === 'deprecated' || written === 'obsolete' ? written : 'current';
  return { module: module.name, name: identifierOf(definition.name), status, definition };
}

export function identifierOf(name: string): string {
  return /^[A-Za-z_]/.test(name) ? name : `_${name}`;
}

/** For what is of use only if it works out, even where that takes a module that is missing. */
export function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DefinitionFault || error instanceof RestconfError) return undefined;
    throw error;
  }
}
