import type { Component, OpenApiDocument, PathItem } from './openapi-document.js';

const MOST_SCHEMA_CHARACTERS = 40_000;
const REFERENCE = /"\$ref":"#\/components\/(\w+)\/(\w+)"/g;
/** The small schemas of the fixed interface, which lie further away than a module's. */
const ALWAYS_SHOWN = /^(?:Error(?:s|List|Entry)|YangPatch(?:Edit|Status)?|NodeBody|Empty)$/;
const LEFT_OUT = 'Too much to show here. A path further down has it, and so has the download.';

/**
 * A document of one path, with the components that it needs, the nearest schemas first. Swagger UI goes through all of
 * a document at each step, which for a vendor's modules takes up to a minute.
 */
export function excerptOf(whole: OpenApiDocument, path: string): OpenApiDocument {
  const paths = { [path]: withKeysFirst(whole.paths[path] ?? {}) };
  const components: Record<string, Record<string, Component>> = {
    securitySchemes: { ...whole.components.securitySchemes },
  };
  const texts = [JSON.stringify(paths)];
  let room = MOST_SCHEMA_CHARACTERS;
  for (const text of texts) {
    for (const [, kind = '', name = ''] of text.matchAll(REFERENCE)) {
      const taken = components[kind] ?? {};
      const component = whole.components[kind]?.[name];
      if (component === undefined || Object.hasOwn(taken, name)) continue;
      const counts = kind === 'schemas' && !ALWAYS_SHOWN.test(name);
      taken[name] = counts && room <= 0 ? { type: component.type, description: LEFT_OUT } : component;
      components[kind] = taken;
      const added = JSON.stringify(taken[name]);
      if (counts) room -= added.length;
      texts.push(added);
    }
  }
  return { ...whole, tags: [], paths, components };
}

/** Swagger UI would put what must be filled in below all that may be. */
function withKeysFirst({ parameters: keys = [], ...operations }: PathItem): PathItem {
  return Object.fromEntries(
    Object.entries(operations).map(([method, operation]) => [
      method,
      { ...operation, parameters: [...keys, ...(operation.parameters ?? [])] },
    ]),
  );
}
