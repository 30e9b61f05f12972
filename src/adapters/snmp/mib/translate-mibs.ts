import { fileURLToPath } from 'node:url';
import type { SchemaSources } from '../../../yang/load-schema.js';
import type { Mib } from './model/mib.js';
import type { ModuleSource } from './model/names.js';
import { type MibSet, resolveMibs } from './model/resolve-mibs.js';
import { formatYang, type Yang } from './yang/format-yang.js';
import { addImport, type ImportGraph, Imports, isMibName } from './yang/imports.js';
import { placesOf } from './yang/places.js';
import { DEVIATIONS, writeDeviations } from './yang/write-deviations.js';
import { interfaceTypesOf, writeInterfaceTypes } from './yang/write-interface-types.js';
import { writeModule } from './yang/write-module.js';

export interface Translation {
  readonly mibs: readonly Mib[];
  readonly interfaceTypes: ReadonlyMap<number, string>;
  /** All that an SNMP device implements. */
  readonly modules: Omit<SchemaSources, 'builtIn'>;
  readonly warnings: readonly string[];
  readonly secrets: MibSet['secrets'];
}

const ON_EVERY_DEVICE = ['SNMPv2-MIB', 'IF-MIB'];
const DECLARED = ['ietf-interfaces@2018-02-20', 'ietf-system@2014-08-06', 'yangway-snmp@2026-12-21'];
const FOLDER = fileURLToPath(new URL('../../../../yang/snmp/', import.meta.url));

export function translateMibs(names: readonly string[], source: ModuleSource): Translation {
  const { served, warnings, secrets, typesOf } = resolveMibs([...ON_EVERY_DEVICE, ...names], source);
  const places = placesOf(served);
  // Any other reference can be spelt out to avoid a circle, so these come first.
  const graph: ImportGraph = new Map();
  for (const { module, augments } of served.flatMap((mib) => mib.tables)) {
    if (augments !== undefined && augments.module !== module) addImport(graph, module, augments.module);
  }

  const written = new Map<string, Yang>();
  const write = (mib: Mib): void => {
    const { name } = mib.module;
    written.set(name, writeModule(mib, { imports: new Imports(name, graph), places }));
  };
  served.forEach(write);
  written.set(DEVIATIONS, writeDeviations(served, places, new Imports(DEVIATIONS, graph)));
  for (const name of written.keys()) {
    for (const imported of graph.get(name) ?? []) {
      if (isMibName(imported) && !written.has(imported)) write(typesOf(imported));
    }
  }

  const interfaceTypes = interfaceTypesOf(typesOf('IANAifType-MIB'));
  const all = [...written.values(), writeInterfaceTypes(interfaceTypes)];
  const modules = {
    paths: DECLARED.map((name) => `${FOLDER}${name}.yang`),
    sources: all.map((module) => ({ file: `${module[1]}.yang`, text: formatYang(module) })),
    features: new Map([
      ['ietf-interfaces', ['if-mib']],
      ['ietf-system', []],
    ]),
  };
  return { mibs: served, interfaceTypes, modules, warnings, secrets };
}
