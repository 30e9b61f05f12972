import { quote } from '../../../../errors.js';
import type { Oid } from '../../mib-mapping.js';
import type { Definition, MibModule } from '../syntax/mib-module.js';
import { holdsCommunity, isSecret } from './is-secret.js';
import { type IndexPart, isWritable, type MibObject, type Registered, type Table } from './mib.js';
import { DefinitionFault, type Found, type Names, SecretDefinition, unlessFaulty } from './names.js';
import { baseTypeOf, type Syntaxes } from './syntaxes.js';

/** The OBJECT-TYPE definitions of one module. */
interface Registry {
  readonly byOid: ReadonlyMap<Oid, Definition>;
  readonly byParent: ReadonlyMap<Oid, readonly Definition[]>;
}

const LONGEST_CHAIN = 8;
const MOST_INDEX_PARTS = 128;

/** Tells tables, rows, columns and scalars apart by where they are registered, and resolves each once. */
export class Objects {
  /** The objects that hold a community, and the rows that have one in their index. */
  readonly secrets = new Set<Oid>();
  readonly #names: Names;
  readonly #syntaxes: Syntaxes;
  readonly #registries = new Map<MibModule, Registry>();
  readonly #objects = new Map<Definition, MibObject>();
  readonly #tables = new Map<Definition, Table>();

  constructor(names: Names, syntaxes: Syntaxes) {
    this.#names = names;
    this.#syntaxes = syntaxes;
  }

  roleOf(found: Found): 'table' | 'row' | 'column' | 'scalar' {
    if (isTable(found.definition)) return 'table';
    const parent = this.#parentOf(found);
    if (parent !== undefined && isTable(parent.definition)) return 'row';
    const grandparent = parent && this.#parentOf(parent);
    return grandparent !== undefined && isTable(grandparent.definition) ? 'column' : 'scalar';
  }

  objectOf(found: Found): MibObject {
    const { module, definition } = found;
    const known = this.#objects.get(definition);
    if (known !== undefined) return known;
    if (definition.macro !== 'OBJECT-TYPE') throw new DefinitionFault(`${quote(definition.name)} is not an object`);
    const registered = this.#register(found);
    const syntax = this.#syntaxes.resolve(module, definition.clauses.syntax);
    const object = { ...registered, syntax, access: definition.clauses.texts.get('MAX-ACCESS') ?? 'read-only' };
    if (holdsCommunity(object)) {
      this.secrets.add(object.oid);
      if (!isWritable(object)) throw new SecretDefinition();
      object.access = 'write-only';
    }
    this.#objects.set(definition, object);
    return object;
  }

  /** The index that follows an object's OID, which is empty for a scalar. */
  indexOf(found: Found): readonly IndexPart[] {
    const row = this.roleOf(found) === 'column' ? this.#parentOf(found) : undefined;
    return row === undefined ? [] : this.tableOf(row).index;
  }

  /** A column that does not work out is left out. */
  tableOf(row: Found, depth = 0): Table {
    const { module, definition } = row;
    const known = this.#tables.get(definition);
    if (known !== undefined) return known;
    const parent = this.#parentOf(row);
    if (parent === undefined || !isTable(parent.definition) || depth > LONGEST_CHAIN) {
      throw new DefinitionFault(`${quote(definition.name)} is not the row of a table`);
    }
    const { byParent } = this.#registryOf(module);
    const [table, entry] = [this.#register(parent), this.#register(row)];
    if (byParent.get(table.oid)?.[0] !== definition) throw new DefinitionFault('its table has another row');
    const columns = (byParent.get(entry.oid) ?? []).flatMap((column) => {
      return unlessFaulty(() => this.objectOf({ module, definition: column })) ?? [];
    });
    const baseName = definition.clauses.texts.get('AUGMENTS');
    const base = baseName === undefined ? undefined : this.tableOf(this.#names.find(module, baseName), depth + 1);
    const index = base?.index ?? this.#resolveIndex(row, columns);
    const resolved = { ...table, entry, columns, index, augments: base?.augments ?? base };
    this.#tables.set(definition, resolved);
    return resolved;
  }

  /** RFC 6643 §7.3: an object that is there again has a number after its name. */
  #resolveIndex(row: Found, columns: readonly MibObject[]): IndexPart[] {
    const written = row.definition.clauses.index ?? [];
    if (written.length === 0 || written.length > MOST_INDEX_PARTS) throw new DefinitionFault('it has no usable INDEX');
    const parts: IndexPart[] = [];
    for (const [position, part] of written.entries()) {
      const object = this.#publicIndexObject(row, part.name, position);
      const isTaken = (name: string): boolean =>
        parts.some((it) => it.name === name) || columns.some((it) => it.name === name && it !== object);
      let { name } = object;
      for (let count = 2; isTaken(name); count++) name = `${object.name}_${count}`;
      parts.push({ name, object, isImplied: part.isImplied && position === written.length - 1 });
    }
    return parts;
  }

  /** A key cannot be hidden, so a secret one takes its table with it. */
  #publicIndexObject(row: Found, name: string, position: number): MibObject {
    try {
      const object = this.#indexObject(row, name, position);
      if (holdsCommunity(object)) throw new SecretDefinition();
      return object;
    } catch (error) {
      if (error instanceof SecretDefinition) this.secrets.add(this.#names.register(row).oid);
      throw error;
    }
  }

  /** RFC 1212 §4.1.6 allows a type in the place of an object. */
  #indexObject(row: Found, name: string, position: number): MibObject {
    const found = baseTypeOf(name) === undefined ? this.#names.find(row.module, name) : undefined;
    if (found !== undefined && found.definition.macro !== 'TYPE') return this.objectOf(found);
    const syntax = this.#syntaxes.resolve(row.module, { name });
    return { ...this.#register(row), name: `index-${position + 1}`, syntax, access: 'not-accessible' };
  }

  #register(found: Found): Registered {
    const registered = this.#names.register(found);
    if (isSecret(registered.oid)) throw new SecretDefinition();
    return registered;
  }

  #parentOf(found: Found): Found | undefined {
    const definition = this.#registryOf(found.module).byOid.get(parentOid(this.#names.register(found).oid));
    return definition && { module: found.module, definition };
  }

  #registryOf(module: MibModule): Registry {
    const known = this.#registries.get(module);
    if (known !== undefined) return known;
    const registry = { byOid: new Map<Oid, Definition>(), byParent: new Map<Oid, Definition[]>() };
    for (const definition of module.definitions.values()) {
      if (definition.macro !== 'OBJECT-TYPE') continue;
      const oid = unlessFaulty(() => this.#names.register({ module, definition }).oid);
      if (oid === undefined) continue;
      if (!registry.byOid.has(oid)) registry.byOid.set(oid, definition);
      const siblings = registry.byParent.get(parentOid(oid)) ?? [];
      siblings.push(definition);
      registry.byParent.set(parentOid(oid), siblings);
    }
    this.#registries.set(module, registry);
    return registry;
  }
}

export function parentOid(oid: Oid): Oid {
  return oid.slice(0, Math.max(0, oid.lastIndexOf('.')));
}

function isTable(definition: Definition): boolean {
  return definition.clauses.syntax?.name === 'SEQUENCE OF';
}
