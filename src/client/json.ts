export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What lies at the end of some names. A YANG node may be called `constructor`, so nothing inherited counts. */
export function memberOf(value: unknown, ...names: readonly string[]): unknown {
  return names.reduce((at, name) => (isObject(at) && Object.hasOwn(at, name) ? at[name] : undefined), value);
}

export function objectOf(value: unknown, ...names: readonly string[]): JsonObject | undefined {
  const member = memberOf(value, ...names);
  return isObject(member) ? member : undefined;
}

export function textOf(value: unknown, ...names: readonly string[]): string | undefined {
  const member = memberOf(value, ...names);
  return typeof member === 'string' ? member : undefined;
}

export function itemsOf(value: unknown, ...names: readonly string[]): readonly unknown[] {
  const member = memberOf(value, ...names);
  return Array.isArray(member) ? member : [];
}

/** The names of an object's nodes, without those of their annotations (RFC 7952 §5.2). */
export function nodeNamesOf(object: JsonObject): string[] {
  return Object.keys(object).filter((name) => !name.startsWith('@'));
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
