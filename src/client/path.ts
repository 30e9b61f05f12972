/**
 * A template tag that percent-encodes each key, so that a slash or a comma in one stays part of it.
 *
 * @example
 * path`/example-network:network/route=${'0.0.0.0/0'}`; // '/example-network:network/route=0.0.0.0%2F0'
 */
export function path(parts: TemplateStringsArray, ...keys: readonly (string | number | bigint | boolean)[]): string {
  const encoded = keys.map((key) => {
    if (key === undefined || typeof key === 'object') throw new TypeError(`A key of a path cannot be ${String(key)}.`);
    return encodeURIComponent(String(key));
  });
  return String.raw({ raw: parts }, ...encoded);
}
