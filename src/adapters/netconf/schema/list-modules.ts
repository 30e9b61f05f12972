import type { XmlElement } from '../../../data/document.js';
import { childElement, childElements, childText, childTexts } from '../decoding/child-elements.js';
import type { NetconfClient } from '../netconf-client.js';
import { isRefusal } from './is-refusal.js';

export interface FileName {
  readonly name: string;
  readonly revision: string | undefined;
}

export interface ListedModule extends FileName {
  readonly isImplemented: boolean;
  readonly features: readonly string[];
  readonly deviations: readonly string[];
  readonly submodules: readonly FileName[];
}

export interface ModuleList {
  readonly modules: readonly ListedModule[];
  /** Without a YANG library, modules in YANG 1.1 may be missing (RFC 7950 §5.6.4). */
  readonly hasLibrary: boolean;
  readonly warnings: readonly string[];
}

const LIBRARY = 'urn:ietf:params:xml:ns:yang:ietf-yang-library';
const LIBRARY_CAPABILITY = 'urn:ietf:params:netconf:capability:yang-library:';
const IDENTIFIER = /^[A-Za-z_][\w.-]{0,254}$/;
const DATE = /^\d{4}-\d\d-\d\d$/;

const lists = new WeakMap<NetconfClient, Promise<ModuleList>>();

/** The modules that a device names in its hello and its YANG library. It is asked once in a session. */
export function listModules(client: NetconfClient): Promise<ModuleList> {
  const list = lists.get(client) ?? askFor(client);
  lists.set(client, list);
  return list;
}

async function askFor(client: NetconfClient): Promise<ModuleList> {
  const inHello = client.capabilities.flatMap(moduleOfCapability);
  const offers = (prefix: string): boolean => client.capabilities.some((uri) => uri.trim().startsWith(prefix));
  const isOffered = offers(LIBRARY_CAPABILITY) || offers(LIBRARY);
  const inLibrary = isOffered ? await readLibrary(client, offers(`${LIBRARY_CAPABILITY}1.1`)) : [];
  const modules = withDeviations(merge(inLibrary, inHello)).filter(({ name }) => IDENTIFIER.test(name));
  const hasLibrary = inLibrary.length > 0;
  const unread = "The device's YANG library could not be read, so only the modules in its hello are known.";
  return { modules, hasLibrary, warnings: isOffered && !hasLibrary ? [unread] : [] };
}

/** RFC 6020 §5.6.4. Some devices escape the ampersands twice. */
function moduleOfCapability(uri: string): ListedModule[] {
  const query = new URLSearchParams(uri.trim().replaceAll('&amp;', '&').split('?')[1]);
  const listOf = (name: string): string[] => query.get(name)?.match(/[^\s,]+/g) ?? [];
  const name = query.get('module');
  if (name === null) return [];
  const revision = dateOf(query.get('revision'));
  const [features, deviations] = [listOf('features'), listOf('deviations')];
  return [{ name, revision, isImplemented: true, features, deviations, submodules: [] }];
}

async function readLibrary(client: NetconfClient, isNmda: boolean): Promise<ListedModule[]> {
  const get = (name: string): string => `<get><filter type="subtree"><${name} xmlns="${LIBRARY}"/></filter></get>`;
  const getData =
    '<get-data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda">' +
    '<datastore xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:operational</datastore>' +
    `<subtree-filter><yang-library xmlns="${LIBRARY}"/></subtree-filter></get-data>`;
  const [older, newer] = [get('modules-state'), get('yang-library')];
  for (const request of isNmda ? [newer, getData, older] : [older, newer]) {
    try {
      const data = childElement(await client.rpc(request), 'data');
      const modules = [
        ...moduleSetsOf(childElement(data, 'yang-library')).flatMap(modulesIn),
        ...modulesIn(childElement(data, 'modules-state')),
      ];
      if (modules.length > 0) return modules;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  return [];
}

/** RFC 8525: those of the two datastores that the gateway serves, and not of dynamic ones. */
function moduleSetsOf(library: XmlElement | undefined): XmlElement[] {
  const schemas = new Set(
    childElements(library, 'datastore')
      .filter((datastore) => /(^|:)(running|operational)$/.test(childText(datastore, 'name') ?? ''))
      .map((datastore) => childText(datastore, 'schema')),
  );
  const names = new Set<string | undefined>(
    childElements(library, 'schema')
      .filter((schema) => schemas.has(childText(schema, 'name')))
      .flatMap((schema) => childTexts(schema, 'module-set')),
  );
  return childElements(library, 'module-set').filter((set) => names.size === 0 || names.has(childText(set, 'name')));
}

/** In a module set of RFC 8525, or in RFC 7895's `modules-state`. */
function modulesIn(parent: XmlElement | undefined): ListedModule[] {
  return [...childElements(parent, 'module'), ...childElements(parent, 'import-only-module')].map((module) => ({
    ...fileNameOf(module),
    isImplemented: module.name === 'module' && childText(module, 'conformance-type') !== 'import',
    features: childTexts(module, 'feature'),
    deviations: [
      ...childTexts(module, 'deviation'),
      ...childElements(module, 'deviation').flatMap((deviation) => childTexts(deviation, 'name')),
    ].filter((name) => name !== ''),
    submodules: childElements(module, 'submodule').map(fileNameOf),
  }));
}

function fileNameOf(element: XmlElement): FileName {
  return { name: childText(element, 'name') ?? '', revision: dateOf(childText(element, 'revision')) };
}

function dateOf(text: string | null | undefined): string | undefined {
  return DATE.exec(text ?? '')?.[0];
}

/** The library knows better than the hello, which cannot say that a module is only imported. */
function merge(inLibrary: readonly ListedModule[], inHello: readonly ListedModule[]): ListedModule[] {
  const names = new Set(inLibrary.map(({ name }) => name));
  const merged = new Map<string, ListedModule>();
  for (const module of [...inLibrary, ...inHello.filter(({ name }) => !names.has(name))]) {
    const key = `${module.name}@${module.revision}`;
    const other = merged.get(key) ?? module;
    merged.set(key, {
      ...other,
      isImplemented: other.isImplemented || module.isImplemented,
      features: [...new Set([...other.features, ...module.features])].sort(),
      deviations: [...new Set([...other.deviations, ...module.deviations])].sort(),
    });
  }
  return [...merged.values()];
}

/** A module that is named as a deviation is in force, however else it is listed. */
function withDeviations(modules: readonly ListedModule[]): ListedModule[] {
  const named = new Set(modules.flatMap(({ deviations }) => deviations));
  const listed = new Set(modules.map(({ name }) => name));
  const unlisted = [...named]
    .filter((name) => !listed.has(name))
    .map((name) => ({ name, revision: undefined, isImplemented: true, features: [], deviations: [], submodules: [] }));
  return [
    ...modules.map((module) => (named.has(module.name) ? { ...module, isImplemented: true } : module)),
    ...unlisted,
  ];
}
