import type { Yang } from './format-yang.js';

/** What each module imports. MIBs may import each other, which YANG modules must not. */
export type ImportGraph = Map<string, Set<string>>;

const PREFIXES = new Map([
  ['ietf-inet-types', 'inet'],
  ['ietf-yang-smiv2', 'smiv2'],
  ['ietf-yang-types', 'yang'],
  ['yangway-snmp', 'yangway-snmp'],
]);

/** The imports of a module that is being written. */
export class Imports {
  readonly module: string;
  readonly #graph: ImportGraph;
  readonly #prefixes = new Map<string, string>();

  constructor(module: string, graph: ImportGraph) {
    this.module = module;
    this.#graph = graph;
    this.prefixOf(module);
  }

  canImport(module: string): boolean {
    if (this.#prefixes.has(module)) return true;
    const reached = new Set([module]);
    for (const name of reached) for (const imported of this.#graph.get(name) ?? []) reached.add(imported);
    return !reached.has(this.module);
  }

  /** RFC 6643, appendix B: as few parts of the name as are unique, and at least two. */
  prefixOf(module: string): string {
    const known = this.#prefixes.get(module);
    if (known !== undefined) return known;
    const taken = [...PREFIXES.values(), ...this.#prefixes.values()];
    const parts = module.toLowerCase().split('-');
    let prefix = parts.splice(0, 2).join('-');
    while (taken.includes(prefix)) prefix += `-${parts.shift() ?? 'x'}`;
    prefix = PREFIXES.get(module) ?? prefix;
    this.#prefixes.set(module, prefix);
    if (module !== this.module) addImport(this.#graph, this.module, module);
    return prefix;
  }

  path(steps: readonly { readonly module: string; readonly name: string }[]): string {
    return steps.map(({ module, name }) => `/${this.prefixOf(module)}:${name}`).join('');
  }

  /** To be called last. */
  statements(): Yang[] {
    return [...this.#prefixes].slice(1).map(([module, prefix]) => ['import', module, [['prefix', prefix]]]);
  }
}

export function addImport(graph: ImportGraph, importer: string, imported: string): void {
  graph.set(importer, (graph.get(importer) ?? new Set<string>()).add(imported));
}

export function isMibName(module: string): boolean {
  return !PREFIXES.has(module);
}
